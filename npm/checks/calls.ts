// Makes each call of the installed package, and prints what came of it.

import {
  blocks,
  channels,
  design,
  failures,
  moves,
  RingrouteError,
  read,
  report,
  room,
  solve,
  workbook,
} from "ringroute";

function failure(action: () => unknown): string {
  try {
    return `no error: ${action()}`;
  } catch (error) {
    if (!(error instanceof RingrouteError)) throw error;
    return `${error.kind} ${error.option ?? error.place ?? error.demand}`;
  }
}

const ring = read("from;to;value\nA;B;2,5\nB;C;4\n", { capacity: 2 }).document;
const outcomes = [
  design(ring).cost,
  solve(ring, { method: "round", trace: true }).steps?.[0]?.kind,
  failure(() => solve({ ...ring, capacity: 0 })),
  failure(() => solve({ ...ring, capacity: Number.NaN })),
  // @ts-expect-error: the types know the options too.
  failure(() => solve(ring, { timeLimit: 1 })),
  failure(() => read("from;to;value\nA;B;1.234\n")),
  moves({ ...ring, growth: 2 }, { most: 1 }).curve[0]?.alpha,
  moves(ring, { target: 1 }).plan,
  report(ring).includes("Does not fit"),
  solve(ring).verdict,
  // The site that leaves the ring fullest comes first.
  failures({ ...ring, capacity: 13 }).sites?.map(({ down, lost }) => `${down}:${lost.length}`),
  room({ ...ring, capacity: 10 }, { between: ["A", "B"], size: 2 }).today,
  // With equal capacities two blocks would tie.
  blocks({ ...ring, capacity: { forward: [2, 2, 2], backward: [1, 1, 1] } }, { count: 1 }).blocked,
  read(workbook({ ...ring, duplex: true })).document.duplex,
  channels({ ...ring, wdm: { rate: 2 } }).count,
];
console.log(outcomes.join("; "));
