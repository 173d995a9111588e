// Rings of a real size, with long names.

export const SITES = [
  ...[
    "London Docklands",
    "Milton Keynes Central",
    "Birmingham New Street",
    "Stoke-on-Trent",
    "Manchester Piccadilly",
  ],
  ...[
    "Liverpool Lime Street",
    "Carlisle Citadel",
    "Glasgow Queen Street",
    "Edinburgh Waverley",
    "Newcastle upon Tyne",
  ],
  ...[
    "Kingston upon Hull",
    "Peterborough North",
    "Cambridge Science Park",
    "Saint-Étienne Châteaucreux",
  ],
];

/** The same draws from the same seed: whole numbers below a bound. */
export function draws(seed) {
  let state = seed;
  return (bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
}

/** A full mesh of 182 named services. Its short paths overload it, and a few moves make it fit. */
export function core() {
  const draw = draws(2027);
  const pairs = SITES.flatMap((from) =>
    SITES.filter((to) => to !== from).map((to) => ({ from, to })),
  );
  const demands = pairs.map((pair, index) => ({
    ...pair,
    value: (1 + draw(12)) * 2.5 + (index < 5 ? 70 : 0),
    name: `SVC-${1000 + index}`,
  }));
  return { name: "Core ring", unit: "Gb/s", nodes: SITES, capacity: 600, demands };
}

/** Sixty big demands with no common divisor: the scheme has more sets to try than it can finish. */
export function hardRing() {
  const nodes = [..."ABCDEFGHIJKL"];
  const demand = (index) => ({
    from: nodes[index % 12],
    to: nodes[(index + 4 + (index % 5)) % 12],
    value: 1 + Math.sqrt(2 + 7 * index),
  });
  return { nodes, capacity: 400, demands: Array.from({ length: 60 }, (_, index) => demand(index)) };
}
