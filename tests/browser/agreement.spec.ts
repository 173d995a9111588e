// The screen, every export, the link and the command line tell of one state.

import { attributeOf, column, rowsOf, sheetsOf } from "./support/files.ts";
import { expect, fragment, SQUARE, test } from "./support/page.ts";
import { ringroute } from "./support/programs.mjs";
import { draws, hardRing } from "./support/rings.ts";

const WAYS = ["forward", "backward"];

/** A ring that is about full, with pins, routes in service, and by turns a cut, duplex and modules. */
function drawnRing(seed) {
  const draw = draws(7919 * seed);
  const nodes = ["Arles", "Brest", "Caen", "Dijon", "Évry", "Foix"].slice(0, 4 + draw(3));
  const demands = Array.from({ length: 6 + draw(5) }, () => {
    const from = draw(nodes.length);
    const to = (from + 1 + draw(nodes.length - 1)) % nodes.length;
    const [pin, route] = [WAYS[draw(12)], WAYS[draw(3)]];
    return { from: nodes[from], to: nodes[to], value: 1 + draw(9), pin, route: pin ?? route };
  });
  return {
    nodes,
    unit: "Gb/s",
    capacity: 10 + draw(20),
    demands,
    duplex: seed % 2 === 0 || undefined,
    cut: seed % 3 === 0 ? [nodes.slice(0, 2)] : undefined,
    modules: seed % 4 === 0 ? [{ name: "10G", capacity: 10, cost: 3 }] : undefined,
  };
}

/** The ways that the table of demands shows. */
function waysOnScreen(app) {
  return app.rows("Demands").evaluateAll((rows) => {
    const isLost = (row) => row.querySelector(".way").textContent.includes("lost");
    const isForward = (row) => row.querySelector(".way button").matches(".forward");
    return rows.map((row) => (isLost(row) ? "lost" : isForward(row) ? "forward" : "backward"));
  });
}

/** Holds the report, the workbook and both CSV files to the screen, and gives the routes. */
async function expectExportsOfScreen(app, alpha) {
  const report = String(await app.export("Report (HTML)"));
  const sheets = await sheetsOf(await app.export("Workbook (XLSX)"));
  const routes = column(rowsOf(await app.export("Routes (CSV)")), "route");
  const usages = column(rowsOf(await app.export("Loads (CSV)")), "usage").map(Number);
  const summary = Object.fromEntries(sheets.Summary);

  const headline = app.page.locator("[data-verdict]");
  const plain = (text) => text.replace(/[\u2066-\u2069]/g, "").trim();
  expect(attributeOf(report, "data-verdict", "data-verdict")).toBe(
    await headline.getAttribute("data-verdict"),
  );
  expect(plain(summary.Verdict)).toBe(plain(await headline.textContent()));

  expect(Number(attributeOf(report, 'data-testid="alpha"'))).toBeCloseTo(alpha, 9);
  expect(summary["Its busiest edge"]).toBeCloseTo(alpha, 9);
  expect(Math.max(...usages)).toBeCloseTo(alpha, 9);
  expect(column(sheets.Demands, "Goes")).toEqual(routes);
  return routes;
}

for (const seed of [1, 2, 3, 4, 5, 6]) {
  test(`the page, its exports and the command line agree on a drawn ring (${seed})`, async ({
    app,
  }) => {
    const ring = drawnRing(seed);
    const native = (...words) => ringroute([...words, "-", "--allow-lost"], JSON.stringify(ring));
    const result = JSON.parse(native("solve", "--json"));
    await app.open(ring);

    await expect(app.page.locator("[data-verdict]")).toHaveAttribute(
      "data-verdict",
      result.verdict,
    );
    expect(native("solve")).toContain(await app.verdict.locator(".headline strong").textContent());
    await app.expectFigure(result.alpha);
    await app.expectFigure(result.alpha_today, "alpha-today");
    await app.expectFigure(result.alpha_worst_cut, "alpha-worst-cut");

    const routes = await expectExportsOfScreen(app, result.alpha);
    expect(routes).toEqual(result.routes.map((route) => route ?? "lost"));
    expect(routes).toEqual(await waysOnScreen(app));

    const design = JSON.parse(native("design", "--json"));
    await app.button("Design").click();
    await app.expectFigure(design.cost, "cost");
    await app.settled();
    const designed = column(rowsOf(await app.export("Routes (CSV)")), "route");
    expect(designed).toEqual(design.routes.map((route) => route ?? "lost"));
  });
}

/** Today all go the short way, at 175%. One move brings that to 115%, and two to 90%. */
const CROWDED = {
  nodes: ["A", "B", "C", "D"],
  unit: "Gb/s",
  capacity: 10,
  demands: [
    ...[6, 5, 3, 3.5].map((value) => ({ from: "A", to: "B", value, route: "forward" })),
    { from: "D", to: "C", value: 0.5, pin: "backward" },
  ],
};

const STATES = {
  today: (app) => app.show("Today"),
  best: (app) => app.show("Best"),
  "worst cut": (app) => app.show("Worst cut"),
  plan: async (app) => {
    await app.tab("Moves");
    await app.page
      .getByRole("tabpanel")
      .getByRole("button", { name: /^1 move/ })
      .first()
      .click();
  },
  failure: async (app) => {
    await app.tab("What if");
    await app.button("A down").click();
  },
};

for (const [name, reach] of Object.entries(STATES)) {
  test(`what is exported and shared is the state on show: ${name}`, async ({ app }) => {
    await app.open(CROWDED);
    await reach(app);
    await app.tab("Demands");
    await expect(app.verdict.locator("[aria-busy=true]")).toHaveCount(0);

    const reading = await app.stateOnShow.locator("b").textContent();
    const routes = await expectExportsOfScreen(app, Number.parseFloat(reading) / 100);
    expect(routes).toEqual(await waysOnScreen(app));

    const there = await app.elsewhere();
    await expect(there.stateOnShow).toHaveText(await app.stateOnShow.textContent());
    expect(await waysOnScreen(there)).toEqual(routes);
  });
}

test("a design is exported with its purchases and its moves", async ({ app }) => {
  await app.open({ ...CROWDED, capacity: 9, growth: 1.2 }, { mode: "design" });
  const routes = await expectExportsOfScreen(app, 1);
  const sheets = await sheetsOf(await app.export("Workbook (XLSX)"));
  expect(column(sheets.Purchases, "Cost").at(-1)).toBeCloseTo(await app.figure("cost"), 9);
  await app.tab("Demands");
  expect(routes).toEqual(await waysOnScreen(app));
});

test("a stopped search is exported and shared as it stands", async ({ app, page }) => {
  await page.goto(
    `./${fragment(hardRing(), { method: "scheme", epsilon: 0.02, time_limit: 600 })}`,
  );
  await expect(app.verdict).toContainText(/Searching, (?!0\.0)/);
  await app.button("Stop").click();
  await expect(app.verdict).toContainText("Stopped.");

  const routes = await expectExportsOfScreen(app, await app.figure());
  const there = await app.elsewhere();
  await there.expectFigure(await app.figure());
  expect(column(rowsOf(await there.export("Routes (CSV)")), "route")).toEqual(routes);

  const alpha = await app.figure();
  await page.reload();
  await expect(app.verdict).toContainText("Stopped.");
  await app.expectFigure(alpha);
  expect(column(rowsOf(await app.export("Routes (CSV)")), "route")).toEqual(routes);
});

test("the report names the yearly rate that the chip does", async ({ app }) => {
  await app.open({ ...SQUARE, growth: 1.1449 }, { yearly: { rate: 7, years: 2 } });
  await expect(app.chips).toContainText("7% a year for 2 years");
  expect(String(await app.export("Report (HTML)"))).toContain("7% a year, for 2 years");
});

test("right-to-left names keep their order, and no name breaks a picture", async ({
  app,
  page,
}) => {
  const nodes = ["חיפה", "القاهرة", "odd\uffff\u0007"];
  await app.open({ ...SQUARE, nodes, demands: [{ from: nodes[0], to: nodes[1], value: 6 }] });

  const leftOf = (cell, name) => {
    const text = cell.firstChild;
    const range = new Range();
    range.setStart(text, text.data.indexOf(name));
    range.setEnd(text, text.data.indexOf(name) + name.length);
    return range.getBoundingClientRect().left;
  };
  const cell = app.rows("Demands").locator("th button");
  expect(await cell.evaluate(leftOf, nodes[0])).toBeLessThan(await cell.evaluate(leftOf, nodes[1]));

  const picture = String(await app.export("Ring as SVG"));
  const faults = await page.evaluate(
    (text) =>
      new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll("parsererror").length,
    picture,
  );
  expect(faults).toBe(0);
  expect(String(await app.export("Report (HTML)"))).not.toContain("\u0007");
});
