// Random edits, what-ifs, undo, reloads and links, beside a plain model of the ring: no fact changes but the one edited.
// RINGROUTE_RING names an instance file to use in place of the built-in ring.

import { readFileSync } from "node:fs";
import { expect, test } from "./support/page.ts";
import { core, draws } from "./support/rings.ts";

const START = process.env.RINGROUTE_RING
  ? JSON.parse(readFileSync(process.env.RINGROUTE_RING, "utf8"))
  : core();
const { nodes } = START;
const next = (link) => nodes[(link + 1) % nodes.length];

function modelOf({ capacity, demands, growth = 1, cut = [] }) {
  const side = (way) => nodes.map((_, link) => capacity[way]?.[link] ?? capacity[way] ?? capacity);
  return { forward: side("forward"), backward: side("backward"), demands, growth, cut };
}

async function findDemand(app, model, draw) {
  const index = draw(model.demands.length);
  const { from, to } = model.demands[index];
  await app.tab("Demands");
  await app.page.getByRole("searchbox", { name: "Find" }).fill(`${from} ${to}`);
  return [index, `${from} → ${to}`];
}

async function reachLink(app, link) {
  await app.tab("Links");
  const table = app.page.getByRole("region", { name: "Edges" });
  await table.evaluate(
    (table, part) => table.scrollTo(0, part * table.scrollHeight - 90),
    link / nodes.length,
  );
}

/** Each acts on the page, and gives the model that must result if it is an edit. */
const ACTIONS = {
  async value(app, model, draw) {
    const [index, name] = await findDemand(app, model, draw);
    const value = model.demands[index].value + 1 + draw(20);
    await app.type(`Value of ${name}`, String(value));
    return { ...model, demands: model.demands.with(index, { ...model.demands[index], value }) };
  },
  async remove(app, model, draw) {
    const [index, name] = await findDemand(app, model, draw);
    await app.press(`Delete ${name}`);
    return { ...model, demands: model.demands.toSpliced(index, 1) };
  },
  async hesitate(app, model, draw) {
    const [, name] = await findDemand(app, model, draw);
    await app.field(`Value of ${name}`).pressSequentially(["77", "1,000x", "-"][draw(3)]);
    await app.page.keyboard.press("Escape");
  },
  async capacity(app, model, draw) {
    const link = draw(nodes.length);
    const value = model.forward[link] + 10 * (1 + draw(9));
    await reachLink(app, link);
    await app.type(`Capacity of ${nodes[link]} → ${next(link)}`, String(value));
    return {
      ...model,
      forward: model.forward.with(link, value),
      backward: model.backward.with(link, value),
    };
  },
  async grow(app, model, draw) {
    const percent = model.growth === 1.25 ? 80 : [125, 100 * Math.ceil(model.growth + 1)][draw(2)];
    await app.tab("Demands");
    await app.type("Growth, in percent of today's traffic", String(percent));
    return { ...model, growth: percent / 100 };
  },
  async cutOrRestore(app, model, draw) {
    const link = model.cut.length > 0 ? nodes.indexOf(model.cut[0][0]) : draw(nodes.length);
    await reachLink(app, link);
    await app.press(`${model.cut.length > 0 ? "Restore" : "Cut"} ${nodes[link]} – ${next(link)}`);
    return { ...model, cut: model.cut.length > 0 ? [] : [[nodes[link], next(link)]] };
  },
  async design(app) {
    await app.press("Design");
    await expect(app.page.getByTestId("cost")).toBeVisible();
    await app.press("Route");
  },
};

async function reload(app, afterMs) {
  await app.page.waitForTimeout(afterMs);
  await app.page.reload();
  await app.settled();
}

for (const seed of [11, 2026]) {
  test(`no fact changes but the one edited (seed ${seed})`, async ({ app: first }) => {
    test.slow();
    const [draw, names] = [
      draws(seed),
      [...Object.keys(ACTIONS), "undo", "undo", "reload", "share"],
    ];
    let [app, history] = [first, [modelOf(START)]];
    await app.open(START, { time_limit: 0.2 });
    const done = [];
    while (done.length < 28) {
      const name = names[draw(names.length)];
      if (name === "undo" && history.length === 1) continue;
      done.push(name);
      if (name === "undo") await app.press("Undo").then(() => history.pop());
      else if (name === "reload") await reload(app, 0);
      else if (name === "share") app = await app.elsewhere();
      else history.push(...[await ACTIONS[name](app, history.at(-1), draw)].filter(Boolean));

      // Any step may be followed by a reload, at once or in the middle of saving.
      const isCutShort = draw(3) === 0;
      if (isCutShort) await reload(app, draw(4) * 100).then(() => done.push("sudden reload"));
      if (isCutShort || name === "reload" || name === "share") history = history.slice(-1);
      expect(modelOf(await app.instance()), done.join(", ")).toEqual(history.at(-1));
    }
  });
}

test("a ring that is grown, cut, shared and restored exports the tables that it began with", async ({
  app,
}) => {
  await app.open(START);
  const tables = async (app) =>
    [await app.export("Demands (CSV)"), await app.export("Capacities (CSV)")].map(String);
  const before = await tables(app);
  await app.type("Growth, in percent of today's traffic", "137");
  await app.tab("Links");
  await app.press(`Cut ${nodes[2]} – ${nodes[3]}`);
  const other = await app.elsewhere();
  await expect(other.chips).toHaveCount(2);
  await other.press("Take off: Traffic ×1.37");
  await other.tab("Links");
  await other.press(`Restore ${nodes[2]} – ${nodes[3]}`);
  expect(await tables(other)).toEqual(before);
});
