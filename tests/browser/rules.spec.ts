// Protection, lengths, sites that are down, room and Ethernet blocks, as a planner uses them.

import { column, sheetsOf } from "./support/files.ts";
import { expect, SQUARE, test } from "./support/page.ts";

const selectDemand = (app, index) => app.rows("Demands").nth(index).locator("th button").click();

test("a ring without rules shows no trace of them, and stays in its old format", async ({
  app,
}) => {
  await app.open(SQUARE);
  await expect(app.page.getByText(/1\+1|protection|\bkm\b|instance/i)).toHaveCount(0);
  expect(JSON.parse(await app.export("Instance (JSON)")).format).toBe("ringroute/1");
});

test("a demand is made 1+1, loads both sides, and says so here and elsewhere", async ({ app }) => {
  await app.open(SQUARE);
  await selectDemand(app, 1);
  await app.select("Protection").selectOption("1+1");
  await app.expectFigure(1);
  for (const there of [app, await app.elsewhere()])
    await expect(there.rows("Demands").nth(1)).toContainText(/1\+1.*both ways/);
  expect(JSON.parse(await app.export("Instance (JSON)")).format).toBe("ringroute/3");

  await app.button("Undo").click();
  await app.expectFigure(0.6);
  await expect(app.page.getByRole("columnheader", { name: "Rule" })).toHaveCount(0);
});

test("a limit needs lengths, and then forces a side for a reason", async ({ app, page }) => {
  await app.open({ ...SQUARE, demands: SQUARE.demands.slice(0, 2) });
  await page.getByRole("searchbox", { name: "Find" }).pressSequentially("A");
  await app.press("Set for all");
  await app.type("Longest path, km", "50");
  await expect(page.getByText("A limit needs the links' lengths")).toBeVisible();
  await page.keyboard.press("Escape");
  await page.keyboard.press("Escape");

  await app.tab("Links");
  await app.press("Columns");
  await page.getByRole("checkbox", { name: "Length, km" }).check();
  await page.keyboard.press("Escape");
  await app.type("Length of all links, km", "20");

  await app.tab("Demands");
  await app.press("Set for all");
  await app.type("Longest path, km", "50");
  await page.keyboard.press("Escape");
  await app.expectFigure(1);
  await selectDemand(app, 0);
  await expect(app.inspector).toContainText("20 km, 0.098 ms");
  await expect(page.getByTestId("reason")).toContainText("longer than its limit");
});

test("a site that is down loses its demands, unless it has a backup", async ({ app, page }) => {
  await app.open(SQUARE);
  await app.tab("What if");
  await app.button("B down").click();
  await expect(app.stateOnShow).toContainText("30% 2 lost");
  await app.press("Keep it down");
  await expect(app.chips).toContainText("B");
  await expect(app.verdict).toContainText("Traffic is lost.");

  await app.clickOn("node", 1);
  await app.select("Backup site").selectOption("C");
  await app.expectFigure(1);
  await expect(app.verdict).not.toContainText("Traffic is lost.");

  await page.reload();
  await app.chips.getByRole("button").click();
  await app.expectFigure(0.6);
  expect((await app.instance()).backup).toEqual({ B: "C" });
});

test("a site that is down passes nothing on, and the total keeps what its backup holds", async ({
  app,
  page,
}) => {
  const demands = [
    { from: "A", to: "C", value: 2, protection: "1+1" },
    { from: "C", to: "B", value: 3 },
  ];
  await app.open({ ...SQUARE, demands, backup: { B: "C" }, down: ["B"] });
  await expect(page.getByTestId("total")).toContainText("2 demands, 5 in all");
  await expect(app.rows("Demands").nth(1)).toContainText("local");
  await app.clickOn("node", 1);
  await expect(app.inspector).toContainText("passes on 0");
});

test("room is counted where a demand is added, and follows the ring", async ({ app, page }) => {
  await app.open(SQUARE);
  await app.type("Value of the new demand", "5");
  // The short side now holds 15 of 10, so nothing fits before a move.
  await expect(page.getByTestId("room")).toContainText("None fits today, 1 after moves");
  await expect(page.getByTestId("room")).toContainText("overload the ring even without them");
  await app.button("Undo").click();
  await expect(page.getByTestId("room")).toHaveText(
    "2 fit today, 2 after moves, none after the worst cut.",
  );
});

test("the product chooses blocks, and the workbook gives each service its instance", async ({
  app,
  page,
}) => {
  await app.open(SQUARE);
  await app.tab("Links");
  await app.press("Ethernet ring");
  await expect(page.getByRole("tabpanel")).toContainText("The best single block gives 100%");
  await app.press("Use one instance");
  await app.expectFigure(1);
  await app.button("Use two instances").click();
  await app.expectFigure(0.6);

  const counts = [1, 2].map((instance) => app.rows(`Services of instance ${instance}`).count());
  const [first, second] = await Promise.all(counts);
  const { Instances } = await sheetsOf(await app.export("Workbook (XLSX)"));
  expect(column(Instances, "Instance").map(Number)).toEqual([
    ...Array(first).fill(1),
    ...Array(second).fill(2),
  ]);
  expect(String(await app.export("Ring as SVG"))).toContain("instance 2");
});

test("renaming and removing sites keeps the rules true, or says what changed", async ({ app }) => {
  await app.open({ ...SQUARE, length: [1, 2, 3, 4], blocked: [["C", "D"]], backup: { B: "D" } });
  await app.tab("Nodes");
  await app.type("Name of D", "Dijon");
  expect(await app.instance()).toMatchObject({ blocked: [["C", "Dijon"]], backup: { B: "Dijon" } });

  await app.press("Remove Dijon");
  await expect(app.notices).toContainText("Dijon is no longer the backup of B");
  await expect(app.notices).toContainText("The block on C – Dijon is now on C – A");
  expect(await app.instance()).toMatchObject({ length: [1, 2, 7], blocked: [["C", "A"]] });
});

test("a limit that leaves no side can be corrected in the field that set it", async ({ app }) => {
  await app.open({ ...SQUARE, length: 10 });
  await app.show("Short paths");
  await selectDemand(app, 0);
  await app.type("Longest path, km", "5");
  await expect(app.alert).toContainText("has no side to take");
  await expect(app.stateOnShow).toContainText("Best");

  await app.type("Longest path, km", "50");
  await expect(app.alert).toHaveCount(0);
  await expect(app.stateOnShow).toContainText("Short paths");
});

test("a failure lists the demands that it loses, and their traffic", async ({ app }) => {
  await app.open({ ...SQUARE, unit: "Gb/s" });
  await app.tab("What if");
  await app.button("B down").click();
  await expect(app.inspector).toContainText("2 demands, 10 Gb/s");
  await expect(app.rows("Lost demands")).toHaveText([/A → B6/, /A → B4/]);
});

test("a load that is a fraction over its capacity does not read as equal to it", async ({
  app,
}) => {
  const demands = [{ from: "A", to: "B", value: 1500.5, pin: "forward" }];
  await app.open({ ...SQUARE, capacity: 1500, demands });
  await expect(app.inspector).toContainText("1,500.5 of 1,500");
  expect(String(await app.export("Report (HTML)"))).toContain("1,500.5");
});
