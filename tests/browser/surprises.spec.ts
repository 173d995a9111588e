// Nothing is lost or changed in silence, and nothing moves under the hand.

import { expect, SQUARE, test } from "./support/page.ts";
import { core, SITES } from "./support/rings.ts";

test("an edit to a large ring outlasts a reload in the same instant", async ({ app, page }) => {
  const ring = core();
  await app.open({ ...ring, demands: [...ring.demands, ...ring.demands] });
  await app.saved();
  await app.type(`Value of ${SITES[0]} → ${SITES[1]}`, "123");
  await page.reload();
  await app.settled();
  expect((await app.instance()).demands[0].value).toBe(123);
});

test("a double click deletes one row, and no notice moves the table", async ({ app }) => {
  await app.open(core());
  await app.button(`Delete ${SITES[0]} → ${SITES[2]}`).dblclick();
  expect((await app.instance()).demands).toHaveLength(181);

  await app.tab("Nodes");
  const first = app.field(`Name of ${SITES[0]}`);
  const before = await first.boundingBox();
  await app.button(`Remove ${SITES[3]}`).dblclick();
  await expect(app.notices).toContainText("Removed");
  expect(await first.boundingBox()).toEqual(before);
  expect((await app.instance()).nodes).toEqual(SITES.toSpliced(3, 1));
});

test("an edit of all edges, and a change of unit, say what they did", async ({ app }) => {
  await app.open({ ...SQUARE, unit: "Gb/s", capacity: { forward: 10, backward: 8 } });
  await app.tab("Links");
  await app.type("Capacity of all edges", "40");
  await expect(app.notices).toContainText("8 edges to 40 Gb/s. It was from 8 to 10");
  await app.type("Unit", "Mb/s");
  await expect(app.notices).toContainText("a capacity of 40 Gb/s is now 40 Mb/s");
});

test("a second tab says that it goes on with a copy", async ({ app, page, context }) => {
  await app.open(SQUARE);
  await app.type("Value of C → D", "4");
  await app.saved();
  const second = new app.constructor(await context.newPage());
  await second.page.goto(page.url().split("#")[0]);
  await second.settled();

  await app.type("Value of C → D", "5");
  await app.saved();
  await second.type("Value of C → D", "6");
  await expect(second.notices).toContainText("this tab goes on with a copy");
});

test("a module that is named as a rate has that capacity", async ({ app }) => {
  await app.open({ ...SQUARE, unit: "Gb/s" }, { mode: "design" });
  await app.press("Add a module");
  await app.type("Name of module 1", "100G");
  await expect(app.field("Capacity of 100G")).toHaveValue("100");
  await expect(app.notices).toContainText("a capacity of 100 Gb/s");
});

test("the detours of a mistyped figure go when it is corrected", async ({ app }) => {
  await app.open({ ...core(), capacity: 2000 });
  const detours = async () => {
    await app.settled();
    const lines = String(await app.export("Routes (CSV)")).split("\n");
    return lines.filter((line) => line.includes("backward")).length;
  };
  const before = [await app.figure(), await detours()];

  const name = `Value of ${SITES[0]} → ${SITES[6]}`;
  const right = await app.field(name).inputValue();
  await app.type(name, `${right}00`);
  await expect.poll(() => app.figure()).toBeGreaterThan(before[0]);
  await app.settled();
  await app.type(name, right);
  await app.expectFigure(before[0]);
  await app.settled();

  const long = app.rows("Demands").filter({ hasText: "long" });
  expect(await long.count()).toBeGreaterThan(0);
  for (const row of await long.all()) {
    await row.locator("th button").click();
    await expect(app.inspector).toHaveAttribute("aria-busy", "false");
    await expect(app.page.getByTestId("reason")).toContainText("to relieve");
  }
});

test("New asks for a unit and a capacity, and takes a line rate", async ({ app, page }) => {
  await app.open();
  await app.press("New");
  await app.field("Capacity of the new ring").pressSequentially("100G");
  await page.keyboard.press("Tab");
  await app.press("Create");
  await expect.poll(() => app.instance()).toMatchObject({ unit: "Gb/s", capacity: 100 });
});

test("yearly growth takes a decline, and keeps its rate and its years", async ({ app, page }) => {
  await app.open(SQUARE);
  await app.press("Yearly");
  await app.type("Growth a year, in percent", "7");
  await app.type("Years of growth", "5");
  await expect(app.chips).toContainText(/×1\.4(0|03)?(?!\d)/);

  await app.type("Growth a year, in percent", "-10");
  await app.expectFigure(0.6 * 0.9 ** 5);
  await page.reload();
  await expect(app.field("Growth a year, in percent")).toHaveValue(/^[-−]10$/);
  await expect(app.field("Years of growth")).toHaveValue("5");
});

test("a field takes a change in percent", async ({ app }) => {
  await app.open(SQUARE);
  await app.type("Value of C → D", "+10%");
  await expect(app.field("Value of C → D")).toHaveValue("3.3");
});

test("undo restores a renamed field, and leaves the selection", async ({ app, page }) => {
  await app.open(SQUARE);
  await app.button("Delete A → B").first().click();
  await app.rows("Demands").last().locator("th button").click();
  await app.button("Undo").click();
  await expect(app.inspector.getByRole("heading")).toHaveText("C → D");

  await app.tab("Nodes");
  await app.type("Name of D", "Dijon");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(app.field("Name of D")).toHaveValue("D");
});

test("Find puts an exact name first", async ({ app, page }) => {
  const ring = core();
  ring.demands[150].name = "SVC-10";
  await app.open(ring);
  await page.getByRole("searchbox", { name: "Find" }).pressSequentially("SVC-10");
  await expect(app.rows("Demands").first().locator(".name")).toHaveText("SVC-10");
});

test("a duplex ring has one row for each link", async ({ app }) => {
  await app.open({ ...SQUARE, duplex: true });
  await app.tab("Links");
  await expect(app.rows("Edges").locator("th")).toHaveText(["A – B", "B – C", "C – D", "D – A"]);
});

test("a browser that is too old is told which ones work", async ({ page }) => {
  await page.addInitScript(() => delete HTMLElement.prototype.togglePopover);
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("Safari 17");
  await expect(page.getByTestId("ring")).toHaveCount(0);
});

test("two-way circuits count the pairs that are listed both ways, and not other services", async ({
  app,
}) => {
  const demands = [
    ...Array.from({ length: 3 }, () => ({ from: "A", to: "B", value: 1 })),
    { from: "B", to: "A", value: 1 },
    { from: "C", to: "D", value: 1, name: "video" },
    { from: "D", to: "C", value: 1, name: "voice" },
  ];
  await app.open({ ...SQUARE, demands });
  await app.tab("Links");
  await app.page.getByRole("checkbox", { name: "Two-way circuits" }).check();
  await expect(app.notices).toContainText("1 pair listed both ways, such as A and B");
});

test("the busiest edge keeps its figure where names stand across the ring", async ({
  app,
  page,
}) => {
  const nodes = Array.from({ length: 20 }, (_, site) => `Manchester Exchange ${site}`);
  const demands = [{ from: nodes[2], to: nodes[3], value: 17, pin: "forward" }];
  for (const [width, height] of [
    [390, 844],
    [1280, 720],
    [1440, 800],
  ]) {
    await page.setViewportSize({ width, height });
    await app.open({ nodes, capacity: 10, demands });
    await expect(app.ring.locator(".figure.busiest")).toContainText("170%");
  }
});
