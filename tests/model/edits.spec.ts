// The page's edits are pure, so these run without a browser. Only `typed.ts` needs the wasm module.

import { expect, test } from "@playwright/test";
import { changeDemand, findDemands, removeDemand, setPairs } from "../../www/model/demands.ts";
import { listEdges, openEdges, readEdges, setEdges, widen } from "../../www/model/edges.ts";
import { back, begin, forth, record } from "../../www/model/history.ts";
import { extended, followDemand, ownLineage } from "../../www/model/lineage.ts";
import { trafficMatrix } from "../../www/model/matrix.ts";
import { withModules } from "../../www/model/modules.ts";
import { addNode, moveNode, removeNode, renameNode, whyKept } from "../../www/model/nodes.ts";
import { relink } from "../../www/model/relink.ts";
import { carryOver, distance, spell } from "../../www/model/routing.ts";
import { readStored } from "../../www/model/stored.ts";
import { compound, cut, cutEdges, restore, whatIfs, withGrowth } from "../../www/model/what-ifs.ts";
import { settle } from "../../www/model/work.ts";

const demand = (from, to, value, more = {}) => ({ from, to, value, ...more });
const RING = {
  nodes: ["A", "B", "C", "D", "E"],
  capacity: { forward: [1, 2, 3, 4, 5], backward: [10, 20, 30, 40, 50] },
  demands: [demand("A", "C", 6), demand("B", "A", 2, { name: "Nîmes feed" }), demand("A", "C", 3)],
};
const byPair = (ring) =>
  Object.fromEntries(
    listEdges(ring).map(({ from, to }, edge) => [from + to, readEdges(ring, "capacity")[edge]]),
  );

test("a gesture is one step of history, a new edit ends redo, and old steps fall off", () => {
  const drag = {};
  const dragged = [2, 3, 4].reduce(
    (history, state) => record(history, state, 9, drag),
    record(begin(0), 1, 9),
  );
  expect([dragged.past, dragged.present]).toEqual([[0, 1], 4]);
  expect(forth(back(dragged)).present).toBe(4);
  expect(record(back(dragged), 7, 9, drag)).toMatchObject({ past: [0, 1], present: 7, future: [] });
  expect(record(dragged, 5, 2).past).toEqual([1, 4]);
  expect(back(begin(0))).toEqual(begin(0));
});

test("figures of edges are written in their shortest form, and read back", () => {
  const all = listEdges(RING).map((_, edge) => edge);
  expect(setEdges(RING, "capacity", all, 7).capacity).toBe(7);
  expect(setEdges(RING, "capacity", all.slice(5), 7).capacity).toEqual({
    forward: [1, 2, 3, 4, 5],
    backward: 7,
  });
  expect(
    setEdges(setEdges(RING, "base_load", [3], 1), "base_load", [3], 0).base_load,
  ).toBeUndefined();
  expect(openEdges(setEdges(RING, "capacity", [0, 9], 0))).toEqual(all.slice(1, -1));
  expect(byPair(widen({ ...RING, capacity: 0.1 }, [0.2])).AB).toBe(0.3);
});

test("a matrix cell scales its demands in proportion, to the very total that was typed", () => {
  const demands = [1, 2.5, 1, 10, 1].map((value) => demand("A", "B", value));
  const scaled = setPairs({ ...RING, demands }, [demand("A", "B", 50)]).demands;
  expect(trafficMatrix(scaled, RING.nodes).cellsOf(0).get(1)).toEqual({
    value: 50,
    demand: 0,
    count: 5,
  });
  expect(scaled[3].value / scaled[0].value).toBeCloseTo(10, 10);
  const edited = setPairs(RING, [demand("A", "C", 0), demand("D", "E", 4)]).demands;
  expect(edited).toEqual([RING.demands[1], demand("D", "E", 4)]);
  expect(trafficMatrix(RING.demands, RING.nodes).most).toBe(9);
});

test("Find wants every word, whatever its case and accents", () => {
  expect(findDemands(RING, "NIMES b")).toEqual([1]);
  expect(findDemands(RING, "a -> c")).toEqual([0, 2]);
  expect(findDemands(RING, "")).toEqual([0, 1, 2]);
});

test("a new node halves a link, and one that goes takes its demands along", () => {
  expect(byPair(addNode(RING, { loop: 0, position: 1 }))).toMatchObject({
    BN6: 2,
    N6C: 2,
    CN6: 20,
    CD: 3,
  });
  const smaller = removeNode(RING, { loop: 0, position: 2 });
  expect([byPair(smaller).BD, smaller.demands]).toEqual([2, [RING.demands[1]]]);
  expect(whyKept({ ...RING, nodes: ["A", "B"] }, "A")).toContain("at least 2");
  const renamed = renameNode(cut(RING, 0), "A", "Z");
  expect([renamed.cut, renamed.demands[1].to]).toEqual([[["Z", "B"]], "Z"]);
});

test("figures stay with their pair of nodes as a node goes round the ring", () => {
  let work = { document: RING, settings: {}, design: false };
  for (let position = 0; position < 4; position++) {
    const moved = relink(work, moveNode(work.document, { loop: 0, position }, 1));
    work = moved.work;
    const kept = Object.entries(byPair(work.document)).filter(([pair]) => pair in byPair(RING));
    expect(byPair(RING)).toMatchObject(Object.fromEntries(kept));
    if (position === 0) expect(moved.fresh).toHaveLength(4);
  }
  expect(byPair(work.document)).toEqual(byPair(RING));
});

test("a route and a pin stay on their link when its two nodes trade places", () => {
  const demands = [
    { from: "A", to: "B", value: 1, route: "forward" },
    { from: "B", to: "A", value: 1, pin: "backward" },
    { from: "A", to: "C", value: 1, route: "forward" },
  ];
  const moved = moveNode({ ...RING, demands }, { loop: 0, position: 0 }, 1);
  expect(moved.demands.map(({ route, pin }) => route ?? pin)).toEqual([
    "backward",
    "forward",
    "forward",
  ]);
  expect(moveNode(moved, { loop: 0, position: 1 }, -1).demands).toEqual(demands);
});

test("what-ifs come off without a trace", () => {
  const tried = withGrowth(cut(cut(RING, 6), 1), compound(10, 2));
  expect([...cutEdges(tried)]).toEqual([1, 6]);
  expect(whatIfs(tried).map(({ text }) => text)).toEqual(["Traffic ×1.21", "B – C cut"]);
  expect(whatIfs(tried).reduce((ring, { takeOff }) => takeOff(ring), tried)).toEqual(RING);
  expect(restore(cut(RING, 1), 6)).toEqual(RING);
  expect(withModules(withModules(RING, [{ capacity: 1, cost: 1 }]), [])).toEqual(RING);
});

test("work of version 1 gets its cut as a what-if, and the link its capacity back", () => {
  const cuts = { '["B","C",0]': 2, '["C","B",0]': 20, '["A","B",0]': 99 };
  const { work } = readStored(
    JSON.stringify({ document: setEdges(RING, "capacity", [1, 6], 0), cuts }),
  );
  expect(work.document).toEqual({ ...RING, cut: [["B", "C"]] });
});

test("a routing follows its demands through edits, until the routes in service change", () => {
  const routed = { document: RING, routing: spell(Float64Array.of(1, 0, 1)) };
  const after = (demands) => carryOver(routed, { ...RING, demands });
  expect(after(RING.demands.slice(1))).toBe("bf");
  expect(after([...RING.demands, demand("D", "E", 1)])).toBe("fbf-");
  expect(after(RING.demands.with(0, demand("A", "C", 99)))).toBe("fbf");
  expect(after(RING.demands.with(0, demand("C", "A", 6)))).toBe("-bf");
  expect(after(RING.demands.with(0, demand("A", "C", 6, { route: "backward" })))).toBeUndefined();
});

const TWINS = {
  nodes: ["A", "B", "C"],
  capacity: 10,
  demands: [
    { from: "A", to: "B", value: 6, name: "SVC-10" },
    { from: "A", to: "B", value: 4, name: "SVC-1" },
    { from: "C", to: "A", value: 3 },
  ],
};

test("nodes and demands are followed through renaming, reordering and deletion", () => {
  const edits = [
    (ring) => renameNode(ring, "A", "Z"),
    (ring) => removeDemand(ring, 0),
    (ring) => moveNode(ring, { loop: 0, position: 0 }, 1),
    (ring) => addNode(ring, { loop: 0, position: 0 }),
    (ring) =>
      setPairs(ring, [
        { from: "Z", to: "B", value: 9 },
        { from: "B", to: "C", value: 1 },
      ]),
  ];
  let [ring, lineage] = [TWINS, ownLineage(TWINS)];
  for (const edit of edits) [ring, lineage] = [edit(ring), extended(lineage, ring, edit(ring))];
  expect(lineage).toEqual({ nodes: [1, null, 0, 2], demands: [1, 2, null] });

  const fewer = removeDemand(TWINS, 1).demands;
  expect([0, 1, 2].map((demand) => followDemand(TWINS.demands, fewer, demand))).toEqual([
    0,
    undefined,
    1,
  ]);
});

test("a corrected figure is nearer to the ring before the slip than to the slip", () => {
  const [slip, corrected] = [600, 7].map((value) => changeDemand(TWINS, 0, { value }));
  expect(distance(TWINS, corrected)).toBeLessThan(distance(slip, corrected));
  expect(distance(TWINS, changeDemand(TWINS, 0, { pin: undefined }))).toBe(0);
});

test("Find puts an exact name first", () => {
  expect(findDemands(TWINS, "svc-1")).toEqual([1, 0]);
});

test("the page fills in only the settings that are left open", () => {
  expect(settle({}, RING, false)).toEqual({ method: "best", start: "spread" });
  expect(settle({ method: "wilfong-winkler", start: "given" }, RING, true)).toEqual({
    method: "best",
    start: "given",
  });
});
