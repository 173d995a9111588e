// A planner's jobs, on a ring of a real size with long names.

import { expect, SQUARE, test } from "./support/page.ts";
import { ringroute } from "./support/programs.mjs";
import { core, SITES } from "./support/rings.ts";

const RING = core();
const find = (app) => app.page.getByRole("searchbox", { name: "Find" });
const figures = async (rows) =>
  (await rows.locator("td:nth-child(2)").allTextContents()).map(Number);

test.describe("on the core ring", () => {
  test.beforeEach(({ app }) => app.open(RING));

  test("the services on the busiest edge are listed by size, add up to its load, and save as CSV", async ({
    app,
    page,
  }) => {
    const load = Math.round(10 * 600 * (await app.figure())) / 10;
    await expect(app.inspector).toContainText(`Carries ${load} of 600 Gb/s`);
    await expect(app.inspector).toContainText(`${600 - load} Gb/s spare`);
    const values = await figures(app.rows("On this edge"));
    expect(values).toEqual(values.toSorted((a, b) => b - a));
    expect(values.reduce((sum, value) => sum + value)).toBe(load);
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      app.press("Save “On this edge” as CSV"),
    ]);
    const text = Buffer.concat(await (await download.createReadStream()).toArray()).toString();
    expect(text).toMatch(/^\uFEFF/);
    expect(text.match(/SVC-\d+/g)).toHaveLength(values.length);
  });

  test("a selected edge lights its demands, and a node says what it sends", async ({ app }) => {
    await app.clickOn("edge", 4);
    await expect(app.inspector.getByRole("heading")).toHaveText(`${SITES[4]} → ${SITES[5]}`);
    await expect(app.ring.locator(".singled .chord")).toHaveCount(
      await app.rows("On this edge").count(),
    );
    await app.clickOn("node", 2);
    const total = (end) =>
      RING.demands.reduce((sum, demand) => sum + (demand[end] === SITES[2] ? demand.value : 0), 0);
    await expect(app.inspector).toContainText(
      `Sends ${total("from")} Gb/s, receives ${total("to")} Gb/s and passes on`,
    );
  });

  test("a demand is found by any words, and the table is sorted", async ({ app, page }) => {
    await find(app).pressSequentially("hull docklands");
    await expect(app.rows("Demands")).toHaveCount(2);
    await find(app).fill("svc-1042");
    await expect(app.rows("Demands")).toContainText([
      `${RING.demands[42].from} → ${RING.demands[42].to}`,
    ]);
    await find(app).clear();
    await page
      .getByRole("region", { name: "Demands" })
      .getByRole("button", { name: "Gb/s" })
      .click();
    const largest = Math.max(...RING.demands.map(({ value }) => value));
    await expect(app.rows("Demands").first().getByRole("textbox")).toHaveValue(String(largest));
  });

  test("a demand that goes the long way is marked, and says what the short way would do", async ({
    app,
    page,
  }) => {
    await page
      .getByRole("region", { name: "Demands" })
      .getByRole("button", { name: "Hops" })
      .click();
    const row = app.rows("Demands").first();
    await expect(row).toContainText("long");
    await row.getByRole("button").first().click();
    await expect(app.inspector).toContainText("the long way");
    await expect(app.inspector).toContainText(
      /The other way.*It would take .* of 600 Gb\/s.*busiest edge would rise/,
    );
    await app.press("Done");
    await app.select("Demands drawn").selectOption("detours");
    await expect(app.ring.locator(".chord")).toHaveCount(
      await app.rows("Demands").filter({ hasText: "long" }).count(),
    );
  });

  test("“Why not lower?” names a cut and draws it", async ({ app, page }) => {
    const bound = await app.figure("alpha-lp");
    await expect(page.getByTestId("prices")).toContainText(
      `${(Math.round(10 * 1200 * bound) / 10).toLocaleString("en")} Gb/s must leave`,
    );
    await expect(page.getByTestId("prices")).toContainText("over two edges that hold 1,200 Gb/s");
    await app.press("Why not lower?");
    await expect(app.ring.locator(".divide .line")).toBeVisible();
  });

  test("the fewest moves are shown, put in service, and undone in one step", async ({
    app,
    page,
  }) => {
    const { plan } = JSON.parse(
      ringroute(["moves", "-", "--target", "1", "--json"], JSON.stringify(RING)),
    );
    expect(plan.moves.length).toBeGreaterThan(1);
    await app.inspector
      .getByRole("button", { name: `To fit, move ${plan.moves.length} demands` })
      .click();
    await expect(app.rows("Demands to move")).toHaveCount(plan.moves.length);
    await page.mouse.move(0, 0);
    await expect(app.ring.locator(".singled .chord")).toHaveCount(plan.moves.length);
    await app.press("No moves");
    await expect(app.ring.locator(".busiest.over")).toBeVisible();
    await app.press(`${plan.moves.length} moves`);
    await expect(app.ring.locator(".labels .over")).toHaveCount(0);
    await app.press("Put in service");
    await expect(app.inspector).toContainText(
      /Today's routes reach 9\d\.?\d?%\. Nothing has to move/,
    );
    expect((await app.instance()).demands.filter(({ route }) => route)).toHaveLength(
      plan.moves.length,
    );
    await page.keyboard.press("ControlOrMeta+z");
    expect((await app.instance()).demands).toEqual(RING.demands);
  });

  test("the report stands alone, and its link opens the same ring", async ({ app, context }) => {
    await app.tab("What if");
    await app.press("Keep as baseline");
    await app.tab("Demands");
    await app.type("Growth, in percent of today's traffic", "105");
    await app.settled();
    const [alpha, report] = [await app.figure(), await context.newPage()];
    await report.setContent((await app.export("Report (HTML)")).toString());
    for (const part of ["Why not lower?", "The fewest moves", "Loads", /^Failures/, /baseline/])
      await expect(report.getByRole("heading", { name: part, exact: true })).toBeVisible();
    await expect(report.getByRole("img")).toContainText("Docklands");
    await app.open(`#${(await report.getByRole("link").getAttribute("href")).split("#")[1]}`);
    await app.expectFigure(alpha);
  });

  for (const [width, height] of [
    [375, 700],
    [640, 400],
    [768, 1024],
    [1024, 768],
    [1366, 768],
    [1920, 1080],
  ]) {
    test(`the header does not overlap, and the ring has room, at ${width}×${height}`, async ({
      app,
      page,
    }) => {
      await page.setViewportSize({ width, height });
      const boxes = await page
        .locator(".header :is(button, label)")
        .evaluateAll((all) => all.map((one) => one.getBoundingClientRect().toJSON()));
      const overlap = (a, b) =>
        a !== b &&
        a.left < b.right - 1 &&
        b.left < a.right - 1 &&
        a.top < b.bottom - 1 &&
        b.top < a.bottom - 1;
      expect(boxes.filter((a) => boxes.some((b) => overlap(a, b)))).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
        width,
      );
      await expect
        .poll(async () => (await app.ring.locator(".lanes").boundingBox()).height)
        .toBeGreaterThan(200);
      if (width >= 1024) await expect(app.rows("Demands").nth(4)).toBeInViewport();
    });
  }
});

test("prices that are no cut are small whole numbers", async ({ app, page }) => {
  await app.open("#example=triangle");
  await app.press("Why not lower?");
  await expect(app.ring.locator(".price").first()).toHaveText(/^price \d$/);
  await expect(page.getByTestId("prices")).not.toContainText("0.");
});

test("a nearly full edge stands out", async ({ app }) => {
  await app.open({ ...SQUARE, unit: "Gb/s", capacity: 6.1 });
  await expect(app.ring.getByText("6 Gb/s · 98.4%").first()).toBeVisible();
  expect(await app.ring.locator(".lanes .tight").getAttribute("d")).toMatch(/^M/);
});

test("a pasted list of sites makes a ring, and Enter goes down its table", async ({
  app,
  page,
}) => {
  await app.open(SQUARE);
  await app.paste(SITES.slice(0, 9).join("\n"));
  await expect(page.getByRole("status")).toContainText("Made a ring of 9 sites");
  await app.paste([1, 2, 3].map((to) => `${SITES[0]}\t${SITES[to]}\t1`).join("\n"));
  await app.type(`Value of ${SITES[0]} → ${SITES[1]}`, "10");
  await page.keyboard.type("20\n30\n");
  const { nodes, demands } = await app.instance();
  expect([nodes, demands.map(({ value }) => value)]).toEqual([SITES.slice(0, 9), [10, 20, 30]]);
});

test("every node of a cycle of circuits has its name, also one just added", async ({ app }) => {
  await app.open("#example=circuits");
  await app.tab("Nodes");
  for (const place of [0, 1, 3])
    await app.page
      .getByRole("button", { name: /^Add a node after/ })
      .nth(place)
      .click();
  const names = new Set((await app.instance()).circuits.flatMap(({ nodes }) => nodes));
  await expect(app.ring.locator(".name")).toHaveCount(names.size);
});
