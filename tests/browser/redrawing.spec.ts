// The short cuts that keep an edit within one frame: each must end in what a full redrawing would show.

import { expect, SQUARE, test } from "./support/page.ts";
import { ringroute } from "./support/programs.mjs";

const SLIDER = '[aria-label="Scale all traffic"]';
const THIRD_VALUE = '[aria-label="Value of C → D"]';

/** Gives a control a value, and reads α before the task ends, so before any worker can reply. */
function alphaAtOnce(page, selector, value) {
  return page.locator(selector).evaluate(async (control, value) => {
    control.value = value;
    control.dispatchEvent(new Event("input", { bubbles: true }));
    await null;
    return document.querySelector("[data-testid=alpha]")?.dataset.value;
  }, value);
}

test("a small ring's edit is answered in its own task, as the command line answers it", async ({
  app,
  page,
}) => {
  await app.open("#example=metro");
  await app.open(await app.instance(), { method: "round" });
  const alpha = await alphaAtOnce(page, SLIDER, 137);
  expect(Number(alpha)).toBe(JSON.parse(ringroute(["solve", await app.link(), "--json"])).alpha);
});

test("a large ring's edit is left to the worker", async ({ app, page }) => {
  const idle = Array.from({ length: 600 }, () => ({ from: "B", to: "C", value: 0.001 }));
  await app.open({ ...SQUARE, demands: [...SQUARE.demands, ...idle] });
  expect(await alphaAtOnce(page, THIRD_VALUE, 9)).toBeUndefined();
  await app.expectFigure(0.9);
});

test("after a crash on the page's thread, the worker answers", async ({ app, page }) => {
  await app.open(SQUARE);
  // The module makes the strings of its reply with this, so the next call into it ends as by a trap.
  // It is set by the edit itself, since the inspector may still be drawing the first answer.
  await page.evaluate(() => {
    const { decode } = TextDecoder.prototype;
    const trap = () => {
      TextDecoder.prototype.decode = decode;
      throw new WebAssembly.RuntimeError("unreachable");
    };
    addEventListener("input", () => (TextDecoder.prototype.decode = trap), {
      capture: true,
      once: true,
    });
  });
  for (const value of [9, 8]) {
    expect(await alphaAtOnce(page, THIRD_VALUE, value)).toBeUndefined();
    await app.expectFigure(value / 10);
  }
  await expect(app.alert).toHaveCount(0);
});

test("the total and the charts follow a drag while it is held", async ({ app, page }) => {
  await app.open(SQUARE);
  await app.button("Edge loads as a table").click();
  const { x, y, width, height } = await page.locator(SLIDER).boundingBox();
  await app.dragTo(
    { x: x + width / 3, y: y + height / 2 },
    { x: x + width + 9, y: y + height / 2 },
  );
  await expect(page.getByTestId("total")).toContainText("39 with growth");
  await expect(page.getByRole("region", { name: "Edge loads" })).toContainText("180%");
});

test("the matrix follows edits from elsewhere, and shades against the largest cell", async ({
  app,
  page,
}) => {
  await app.open(SQUARE);
  await app.press("Matrix");
  const shade = (cell) =>
    page
      .locator(`[data-cell="${cell}"]`)
      .evaluate((element) => getComputedStyle(element).backgroundColor);
  const [darkest, lighter] = [await shade("0 1"), await shade("2 3")];
  await app.type("C → D", "33");
  expect(await shade("2 3")).toBe(darkest);
  expect([darkest, await shade("0 2")]).not.toContain(await shade("0 1"));
  await app.button("Undo").click();
  await expect(app.field("C → D")).toHaveValue("3");
  expect(await shade("2 3")).toBe(lighter);
  // As much as the two demands from A to B together, and in their column.
  await app.type("C → B", "10");
  expect([await shade("0 1"), await shade("2 1")]).toEqual([darkest, darkest]);
  await app.clickOn("node", 2);
  await app.type("Name", "Z");
  await app.type("Z → D", "7");
  expect((await app.instance()).demands[2]).toEqual({ from: "Z", to: "D", value: 7 });
});

test("the table of edges follows a drag on the ring, and a cut", async ({ app, page }) => {
  await app.open(SQUARE);
  await app.tab("Links");
  const from = await app.pointOn("edge", 0);
  await app.dragTo(from, { x: from.x + 42, y: from.y - 42 });
  await page.mouse.up();
  await expect(app.field("Capacity of A → B")).toHaveValue("20");
  await app.button("Cut").click();
  await expect(app.field("Capacity of B → A")).toHaveValue("20");
  await expect(app.button("Restore A – B")).toBeVisible();
});

test("an edge's demands stay lit all through a drag of its capacity", async ({ app, page }) => {
  await app.open(SQUARE);
  await app.clickOn("edge", 0);
  await expect(app.ring.locator(".singled .chord")).toHaveCount(1);
  await app.ring.locator(".singled").evaluate((lit) => {
    window.fewest = lit.children.length;
    new MutationObserver(
      () => (window.fewest = Math.min(window.fewest, lit.children.length)),
    ).observe(lit, {
      childList: true,
    });
  });
  const from = await app.pointOn("edge", 0);
  await app.dragTo(from, { x: from.x + 42, y: from.y - 42 });
  await expect(app.inspector).toContainText("6 of 20");
  expect(await page.evaluate(() => window.fewest)).toBe(1);
});

test("the lanes glide to a new answer, and end where a fresh drawing stands", async ({
  app,
  page,
}) => {
  const lane = app.ring.locator(".lanes .forward.easy");
  await app.open({ ...SQUARE, demands: SQUARE.demands.with(2, { from: "C", to: "D", value: 9 }) });
  const end = await lane.getAttribute("d");
  await app.open(SQUARE);
  const start = await lane.getAttribute("d");
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await app.field("Value of C → D").fill("9");
  const stages = [start, end, await lane.getAttribute("d")];
  // Two frames on. After a third, C → D may have passed 70% and left this path, as it has in the end.
  await page.clock.runFor(33);
  expect(new Set([...stages, await lane.getAttribute("d")]).size).toBe(4);
  await page.clock.runFor(200);
  await expect(lane).toHaveAttribute("d", end);
});
