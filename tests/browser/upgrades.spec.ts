// Two-way circuits, modules, and surviving a cut.

import { expect, SQUARE, test } from "./support/page.ts";
import { ringroute } from "./support/programs.mjs";
import { core } from "./support/rings.ts";

const CROSSING = {
  ...SQUARE,
  capacity: 1,
  demands: [
    { from: "A", to: "C", value: 1 },
    { from: "B", to: "D", value: 1 },
  ],
};
const twoWay = (page) => page.getByRole("checkbox", { name: /^Two-way circuits/ });

test("the switch makes two-way circuits, drawn without arrowheads, and a link carries it", async ({
  app,
  page,
}) => {
  await app.open(CROSSING);
  await expect(app.ring.locator(".chord .arrow")).toHaveCount(2);
  await app.tab("Links");
  await twoWay(page).check();
  await app.expectFigure(2);
  await expect(app.ring.locator(".chord .arrow")).toHaveCount(0);
  const other = await app.elsewhere();
  await other.expectFigure(2);
  await expect(other.rows("Demands").first()).toContainText("A ↔ C");
  await app.press("Undo");
  await app.expectFigure(1);
});

test("a matrix is imported as two-way circuits, each pair once", async ({ app, page }) => {
  await app.open(SQUARE);
  await app.pick(["matrix.csv", ",A,B,C\nA,0,4,2\nB,4,0,1\nC,2,3,0\n"]);
  await twoWay(page).check();
  await expect(page.getByText("take the larger figure")).toBeVisible();
  await app.press("Open");
  await expect(page.getByTestId("total")).toContainText("3 two-way circuits, 9 in all");
});

test("modules come from a preset, are edited, are listed by link, and Apply adds them", async ({
  app,
  page,
}) => {
  await app.open({ ...core(), capacity: 500 }, { mode: "design", method: "round" });
  await app.press("Ethernet");
  await app.type("Cost of 100GE", "4");
  await app.type("Capacity of 10GE", "0");
  await expect(app.alert).toContainText("needs a capacity above 0");
  await page.keyboard.press("Escape");
  await app.press("Ethernet");
  await app.press("Remove 400GE");
  const { modules } = await app.instance();
  expect(modules).toEqual([
    { name: "10GE", capacity: 10, cost: 1 },
    { name: "100GE", capacity: 100, cost: 4 },
  ]);
  const { cost, purchases } = JSON.parse(ringroute(["design", await app.link(), "--json"]));
  await app.expectFigure(cost, "cost");
  await expect(app.rows("Shopping list")).toHaveCount(
    purchases.filter((counts) => counts.some(Boolean)).length,
  );
  await expect(app.rows("Shopping list").first()).toContainText(/ – .*\d × 10+GE/);
  const loads = (await app.export("Loads (CSV)")).toString().trim().split("\n").slice(1);
  expect(Math.max(...loads.map((row) => Number(row.split(",").at(-2))))).toBeLessThanOrEqual(1);
  await app.press("Apply");
  const bought = purchases.map(([small, large]) => 500 + 10 * small + 100 * large);
  expect((await app.instance()).capacity).toEqual({ forward: bought, backward: bought });
});

test("a preset needs a unit, and says so", async ({ app }) => {
  await app.open(SQUARE, { mode: "design" });
  await app.press("SDH");
  await expect(app.alert).toContainText("The ring has no unit");
  await app.open("#example=sdh");
  await app.press("Design");
  await app.press("SDH");
  await expect(app.field("Capacity of STM-16")).toHaveValue("16");
});

test("the table of failures offers survival, which names its cuts and its price", async ({
  app,
  page,
}) => {
  await app.open("#example=sdh");
  await app.tab("What if");
  await app.press("Find the upgrade that survives any cut");
  await expect(app.verdict).toContainText("also after any single cut");
  await expect(app.rows("Shopping list").first()).toContainText(/STM-.*for a cut of .* – /);
  await expect(page.getByText(/Without surviving a cut it would cost 0/)).toBeVisible();
  await page.reload();
  await expect(page.getByRole("checkbox", { name: "Survive any single cut" })).toBeChecked();
  await app.press("Apply");
  await app.tab("What if");
  await expect(page.getByText("The traffic fits after 8 of 8 single cuts")).toBeVisible();
});

test("the routes that are exported are those of the moves on the screen", async ({ app }) => {
  await app.open(SQUARE);
  expect(await app.routing()).not.toBe("fff");
  await app.tab("Moves");
  await app.press("No moves");
  expect(await app.routing()).toBe("fff");
});
