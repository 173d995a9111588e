// A ring's own figures change only when the user edits that figure.

import { expect, SQUARE, test } from "./support/page.ts";
import { core } from "./support/rings.ts";

const UNEVEN = {
  ...SQUARE,
  unit: "Gb/s",
  capacity: { forward: [100, 40, 70, 90], backward: [100, 40, 70, 90] },
};
const slider = (app) => app.page.getByRole("slider", { name: "Scale all traffic" });

test("a link that was cut is restored in another browser with its own capacity", async ({
  app,
}) => {
  await app.open(UNEVEN);
  const before = await app.figure();
  await app.tab("Links");
  await app.press("Cut B – C");
  await expect(app.chips).toHaveText(["B – C cut"]);
  const other = await app.elsewhere();
  await other.tab("Links");
  await other.press("Restore B – C");
  await expect(other.field("Capacity of B → C")).toHaveValue("40");
  await other.expectFigure(before);
  expect(await other.instance()).toEqual({ format: "ringroute/1", ...UNEVEN });
});

test("the cheapest upgrade buys nothing on a cut link, and Apply leaves it alone", async ({
  app,
}) => {
  await app.open({ ...SQUARE, capacity: 8, cut: [["A", "B"]] });
  await app.press("Find the cheapest upgrade");
  await app.expectFigure(6, "cost");
  await app.page.getByRole("button", { name: /^Apply/ }).click();
  expect(await app.instance()).toMatchObject({
    cut: [["A", "B"]],
    capacity: { forward: 8, backward: [8, 10, 10, 10] },
  });
});

test("growth outlasts a reload and an edit, and comes off without a trace", async ({
  app,
  page,
}) => {
  await app.open(SQUARE);
  await slider(app).fill("220");
  await app.saved();
  await page.reload();
  await app.type("Value of C → D", "2");
  await expect(slider(app)).toHaveValue("220");
  await app.expectFigure(1.32);
  await app.press("Take off: Traffic ×2.2");
  await app.expectFigure(0.6);
  expect((await app.instance()).demands.map(({ value }) => value)).toEqual([6, 4, 2]);
});

test("growth is typed, also as a rate over years", async ({ app }) => {
  await app.open(SQUARE);
  await app.type("Growth, in percent of today's traffic", "450");
  await app.expectFigure(2.7);
  await app.press("Yearly");
  await app.type("Years of growth", "3");
  await app.type("Growth a year, in percent", "10");
  await expect(app.chips).toHaveText(["Traffic ×1.331: 10% a year for 3 years"]);
  await app.expectFigure(0.6 * 1.331);
});

test("figures stay with their pair of nodes, and a new pair says what it was given", async ({
  app,
  page,
}) => {
  const figures = [10, 20, 30, 40, 50, 60];
  await app.open({
    ...SQUARE,
    nodes: [..."ABCDEF"],
    capacity: { forward: figures, backward: figures },
  });
  await app.tab("Nodes");
  await app.press("Move B later");
  await expect(page.getByRole("status")).toContainText("The new link A – C was given capacity");
  await app.press("Move B later");
  await app.tab("Links");
  for (const [edge, capacity] of [
    ["C → D", "30"],
    ["E → F", "50"],
    ["F → A", "60"],
  ])
    await expect(app.field(`Capacity of ${edge}`)).toHaveValue(capacity);
});

test("a figure is previewed while it is typed, counts when complete, and Escape restores it", async ({
  app,
  page,
}) => {
  await app.open(SQUARE);
  const field = app.field("Value of C → D");
  await field.press("ControlOrMeta+a");
  await page.keyboard.type("25");
  await app.expectFigure(2.5);
  await expect(app.button("Undo")).toBeDisabled();
  await page.keyboard.press("Escape");
  await expect(field).toHaveValue("3");
  await app.expectFigure(0.6);
  await field.press("ControlOrMeta+a");
  await page.keyboard.type("9");
  await page.keyboard.press("Tab");
  await app.saved();
  await field.press("End");
  await page.keyboard.type("00");
  await app.expectFigure(90);
  await page.reload();
  await app.expectFigure(0.9);
});

test("fields take what files take, and what they refuse is not stored in part", async ({
  app,
  page,
}) => {
  await app.open(UNEVEN);
  await app.tab("Links");
  for (const [text, value] of [
    ["10G", "10"],
    ["2500 Mb/s", "2.5"],
    ["1,200.5", "1200.5"],
    ["4x10GE", "40"],
  ]) {
    await app.type("Capacity of A → B", text);
    await expect(app.field("Capacity of B → A")).toHaveValue(value);
  }
  await app.type("Capacity of A → B", "1,000");
  await expect(app.alert).toContainText("may be 1000 or 1.");
  await app.saved();
  await page.reload();
  expect((await app.instance()).capacity.forward).toEqual([40, 40, 70, 90]);
});

test("a matrix cell says that it sums five demands, and scales them once", async ({
  app,
  page,
}) => {
  await app.open({
    ...SQUARE,
    demands: [1, 2.5, 1, 10, 1].map((value) => ({ from: "A", to: "B", value })),
  });
  await app.press("Matrix");
  await app.field("A → B").focus();
  await expect(page.getByText("This cell sums 5 demands")).toBeVisible();
  await app.type("A → B", "50");
  await expect(app.field("A → B")).toHaveValue("50");
  await app.press("Undo");
  await expect(app.field("A → B")).toHaveValue("15.5");
});

test("the routing holds still through an edit, a reload, a cut and a link, outside the document", async ({
  app,
  page,
}) => {
  const ring = core();
  await app.open(ring);
  const [routing, alpha] = [await app.routing(), await app.figure()];
  // A demand that misses the bottleneck and shrinks leaves the routing optimal.
  await page.getByRole("searchbox", { name: "Find" }).fill("SVC-1099");
  await app.type(
    `Value of ${ring.demands[99].from} → ${ring.demands[99].to}`,
    String(ring.demands[99].value - 2.5),
  );
  await app.expectFigure(alpha);
  expect(await app.routing()).toBe(routing);
  await app.tab("Links");
  await app.press(`Cut ${ring.nodes[0]} – ${ring.nodes[1]}`);
  await app.saved();
  await page.reload();
  const other = await app.elsewhere();
  for (const one of [app, other]) {
    await one.page.getByRole("button", { name: /^Take off/ }).click();
    expect(await one.routing()).toBe(routing);
  }
  expect(JSON.stringify(await app.instance())).not.toContain('"route"');
});

test("undo does not change the mode", async ({ app }) => {
  await app.open(SQUARE);
  await app.type("Value of C → D", "12");
  await app.press("Design");
  await app.expectFigure(2, "cost");
  await app.press("Undo");
  await app.expectFigure(0, "cost");
  await expect(app.button("Design")).toHaveAttribute("aria-pressed", "true");
});

test("the page's verdict on a hair too much is the crate's", async ({ app }) => {
  const demands = [1e10, 5].map((value) => ({ from: "A", to: "B", value, pin: "forward" }));
  await app.open({ ...SQUARE, capacity: 1e10, demands });
  await expect(app.verdict).toContainText("Does not fit");
  await expect(app.inspector).toContainText("5 too much");
});
