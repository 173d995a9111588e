/** Each term's definition, and the part of the figures that shows it. */

export interface Entry {
  title: string;
  means: string;
  /** Selectors for its part. The first that finds something is lit. */
  parts: string[];
  /** How formulas write it. */
  signs: string[];
}

function entry(title: string, means: string, parts: string[], ...signs: string[]): Entry {
  return { title, means, parts, signs };
}

const EDGES = ".lanes > .track";
const LOADS = ".lanes > :is(.forward, .backward, .over), .unrolled .load .fill";
const CHORDS = ".ring .chord .line";
const SPLIT = ".ring .chord.split .line, .unrolled .split .traffic";
const BUSIEST = [".ring .bottleneck", LOADS];
const FORWARD_TRAFFIC = [".unrolled .forward .traffic", CHORDS];
const PAIR = [".unrolled .acting .forward .footprint", ".unrolled .forward .footprint", CHORDS];
const BIG = [".ring .singled .line", ".ring .largest .line"];

export const TERMS = {
  edge: entry("edge", "One direction of the link between two neighbouring nodes.", [EDGES], "e"),
  forward: entry("forward", "Clockwise. On the unrolled ring, to the right.", [
    ".lanes > .forward, .unrolled .forward .traffic",
    EDGES,
  ]),
  backward: entry("backward", "Counter-clockwise. On the unrolled ring, to the left.", [
    ".lanes > .backward, .unrolled .backward .traffic",
    EDGES,
  ]),
  capacity: entry("capacity c", "How much traffic an edge has room for.", [EDGES], "c"),
  demand: entry(
    "demand",
    "Traffic from a source node to a target. Its value d is how much.",
    [CHORDS],
    "d",
  ),
  load: entry("load", "All the traffic that passes over an edge.", [LOADS], "load"),
  channel: entry("channel", "One wavelength of a fibre. Here it is a track round the ring.", [
    ".tracks circle.rule",
    ".tracks .piece",
  ]),
  lightpath: entry(
    "lightpath",
    "A circuit of light, which holds one channel on each of its links.",
    [".tracks .piece"],
  ),
  translator: entry("translator", "Equipment at a node that lets a lightpath change its channel.", [
    ".tracks .translator",
    ".tracks .dot",
  ]),
  routing: entry("routing", "A choice of how each demand travels.", [CHORDS]),
  alpha: entry(
    "α",
    "The largest ratio of load to capacity. The traffic fits when α ≤ 1.",
    BUSIEST,
    "α",
  ),
  optimum: entry("optimum", "The least α of any routing of whole demands.", BUSIEST, "α_opt"),
  split: entry("split", "Sending some traffic each way round. The opposite is whole.", [
    SPLIT,
    CHORDS,
  ]),
  sent: entry(
    "x",
    "The traffic that a demand sends forward. The other d − x goes backward.",
    FORWARD_TRAFFIC,
    "x",
  ),
  lp: entry(
    "LP",
    "The linear program that finds the least α when demands may split. Its optimum is α*.",
    BUSIEST,
    "α*",
  ),
  rounding: entry("rounding", "Making the split demands whole: uncross, then unsplit.", [
    SPLIT,
    CHORDS,
  ]),
  price: entry(
    "price y",
    "What a unit of traffic pays to pass an edge.",
    [".glow.priced[d^=M]", ".dial .slot", EDGES],
    "y",
  ),
  cut: entry("cut", "The forward and the backward edge that lead out of a stretch of the ring.", [
    ".glow.priced[d^=M]",
    EDGES,
  ]),
  parallel: entry(
    "parallel",
    "Two demands, one of whose forward paths lies inside the other's.",
    PAIR,
  ),
  cross: entry(
    "cross",
    "Two demands cross when they are not parallel: each forward path has an edge that the other lacks.",
    PAIR,
  ),
  inner: entry("inner", "Of two parallel demands, the one whose forward path lies inside.", [
    ".unrolled .inner .forward .footprint",
    ...PAIR,
  ]),
  outer: entry("outer", "Of two parallel demands, the one whose forward path holds the other's.", [
    ".unrolled .outer .forward .footprint",
    ...PAIR,
  ]),
  uncrossing: entry(
    "uncrossing",
    "Sending δ more of an inner demand forward, and δ more of its outer one backward.",
    PAIR,
  ),
  delta: entry(
    "δ",
    "The traffic that each demand of a parallel pair moves.",
    [".unrolled .token rect", ".unrolled .acting .traffic", SPLIT, CHORDS],
    "δ",
  ),
  unsplitting: entry(
    "unsplitting",
    "Making the crossing demands whole one by one, with the running sum kept in its band.",
    [SPLIT, CHORDS],
  ),
  step: entry("step", "The change in a demand's forward traffic when it is made whole.", [
    ".unrolled .stride",
    ...FORWARD_TRAFFIC,
  ]),
  sum: entry(
    "running sum S",
    "The steps so far, added up.",
    [".unrolled :is(.stride, .landing)", ...FORWARD_TRAFFIC],
    "S",
  ),
  before: entry(
    "S before",
    "The running sum just before an edge's run.",
    [".unrolled .end-before", ".unrolled .landing", CHORDS],
    "S_before",
  ),
  after: entry(
    "S after",
    "The running sum just after an edge's run.",
    [".unrolled .end-after", ".unrolled .landing", CHORDS],
    "S_after",
  ),
  last: entry(
    "S last",
    "The running sum after the last demand.",
    [".unrolled .landing.last", ".unrolled .landing", CHORDS],
    "S_last",
  ),
  largest: entry(
    "D",
    "The value of the largest demand that may be rounded, and the width of the band.",
    [".unrolled .band, .ring .largest .line", CHORDS],
    "D",
  ),
  band: entry("band", "The sums with −D/2 < S ≤ D/2. Its lower end is left out.", [
    ".unrolled .band",
    ".ring .largest .line",
  ]),
  run: entry(
    "run",
    "The rows whose paths pass one edge. They follow one another, and may wrap from the last to the first.",
    [".unrolled .bracket", ...PAIR],
  ),
  side: entry(
    "side",
    "One of the two ways between the ends of a two-way circuit. Both its directions take the same.",
    [".unrolled .acting .footprint", CHORDS],
  ),
  counted: entry(
    "counted side",
    "The side of a circuit that avoids the last link, so its bar is in one piece. A step is the change in its traffic.",
    PAIR,
  ),
  "parallel circuits": entry(
    "parallel",
    "Two circuits, where a side of one shares no link with a side of the other.",
    [".unrolled .acting .footprint", CHORDS],
  ),
  "crossing circuits": entry(
    "cross",
    "Two circuits cross when their four ends alternate round the ring.",
    [SPLIT, CHORDS],
  ),
  "link run": entry(
    "run",
    "The rows whose counted sides pass one link. They are the first rows, or the last.",
    [".unrolled .bracket", ...PAIR],
  ),
  "link cut": entry("cut", "Two links. Without them the ring falls into two stretches.", [
    ".ring .divide .line, .dial .diameter",
    EDGES,
  ]),
  total: entry(
    "forward total X",
    "All the traffic that goes forward, counted in demands.",
    FORWARD_TRAFFIC,
    "X",
  ),
  flush: entry(
    "flush",
    "A routing of equal demands whose forward total X is a whole number.",
    FORWARD_TRAFFIC,
  ),
  level: entry(
    "L",
    "The least largest load of any flush routing. ⌈L⌉ is L rounded up.",
    BUSIEST,
    "L",
  ),
  error: entry("error", "What an edge carries beyond its capacity times the optimum.", [
    ".glow.lit[d^=M]",
    ...BUSIEST,
  ]),
  big: entry("big", "A demand above the threshold. Its direction is tried, not rounded.", BIG),
  threshold: entry("threshold T", "The value above which a demand is big.", BIG, "T"),
  score: entry(
    "score",
    "The α of a routing, with each capacity padded by the error that ε allows.",
    BUSIEST,
  ),
  epsilon: entry(
    "ε",
    "The accuracy that you ask for. The threshold is in proportion to it.",
    BIG,
    "ε",
  ),
  guess: entry("α′", "A guess at the optimum, from α* up to twice that.", BUSIEST, "α′"),
  mean: entry(
    "c̄",
    "The capacity of a link's two edges together, averaged over the ring.",
    [EDGES],
    "c̄",
  ),
  nodes: entry("n", "The number of nodes on the ring.", [".ring .node .dot"], "n"),
  cost: entry(
    "cost w",
    "What one more unit of capacity costs on an edge.",
    [".lanes > .added[d^=M]", EDGES],
    "w",
  ),
  margin: entry("ρ", "The part of every edge's capacity that is kept free.", [EDGES], "ρ"),
  circuit: entry(
    "circuit",
    "A one-way loop. It shares a common node with each of its two neighbours.",
    [EDGES],
  ),
  base: entry("base load", "Load that is there whatever the routing.", [
    ".lanes > .base[d^=M]",
    EDGES,
  ]),
} satisfies Record<string, Entry>;

export type TermName = keyof typeof TERMS;

/** By its name, or by its sign in a formula. */
export function lookUp(text: string): Entry | undefined {
  return Object.entries(TERMS).find(
    ([name, { signs }]) => name === text || signs.includes(text),
  )?.[1];
}
