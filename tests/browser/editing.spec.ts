import { expect, ODD_NAME, SQUARE, test } from "./support/page.ts";

test.beforeEach(({ app }) => app.open(SQUARE));

test.describe("with the pointer", () => {
  test("a drag between nodes adds a demand, which can be changed, reversed, pinned and deleted", async ({
    app,
    page,
  }) => {
    await app.dragTo(await app.pointOn("node", 3), await app.pointOn("node", 1));
    await page.mouse.up();
    await app.type("Value", "9.5");
    await app.button("Reverse").click();
    await app.select("Pin").selectOption("forward");
    await app.expectFigure(0.95);
    expect((await app.instance()).demands[3]).toEqual({
      from: "B",
      to: "D",
      value: 9.5,
      pin: "forward",
    });
    await app.clickOn("demand", 3);
    await app.button("Delete").click();
    await app.expectFigure(0.6);
  });

  test("a drag across an edge re-solves as it goes, and is one entry in the history", async ({
    app,
    page,
  }) => {
    const from = await app.pointOn("edge", 0);
    await app.dragTo(from, { x: from.x + 40, y: from.y - 40 });
    await app.expectFigure(0.4);
    await page.mouse.up();
    await app.button("Undo").click();
    await app.expectFigure(0.6);
    await expect(app.button("Undo")).toBeDisabled();
    await app.button("Redo").click();
    await app.expectFigure(0.4);
  });

  test("a capacity is typed for an edge, a link or all, and a link is cut and restored", async ({
    app,
  }) => {
    await app.clickOn("edge", 0);
    await expect(app.select("Applies to")).toHaveValue("both");
    await app.select("Applies to").selectOption("edge");
    await app.type("Capacity", "12");
    await app.expectFigure(0.5);
    expect((await app.instance()).capacity).toEqual({ forward: [12, 10, 10, 10], backward: 10 });
    await app.clickOn("edge", 0);
    await app.select("Applies to").selectOption("both");
    await app.button("Cut").click();
    await app.expectFigure(1);
    await expect(app.ring.getByText("cut")).toHaveCount(2);
    await app.button("Restore").click();
    expect((await app.instance()).capacity).toEqual({
      forward: [12, 10, 10, 10],
      backward: [12, 10, 10, 10],
    });
    await app.clickOn("edge", 0);
    await app.select("Applies to").selectOption("all");
    expect((await app.instance()).capacity).toBe(12);
  });

  test("a node is renamed, moved, added and removed", async ({ app, page }) => {
    await app.clickOn("node", 2);
    await app.type("Name", ODD_NAME);
    await expect(app.ring.getByText(ODD_NAME)).toBeVisible();
    await app.button(`Move ${ODD_NAME} earlier`).click();
    await app.button(`Add a node after ${ODD_NAME}`).click();
    await app.button(`Remove ${ODD_NAME}`).click();
    await expect(page.getByRole("status")).toContainText(`with it 1 demand: ${ODD_NAME} → D`);
    expect((await app.instance()).nodes).toEqual(["A", "N5", "B", "D"]);
  });

  test("the slider scales all traffic in one entry", async ({ app, page }) => {
    const slider = page.getByRole("slider", { name: "Scale all traffic" });
    const { x, y, width, height } = await slider.boundingBox();
    await app.dragTo(
      { x: x + width / 3, y: y + height / 2 },
      { x: x + width + 9, y: y + height / 2 },
    );
    await app.expectFigure(1.8);
    await page.mouse.up();
    await app.button("Undo").click();
    await app.expectFigure(0.6);
    await expect(slider).toHaveValue("100");
  });
});

test.describe("with the keyboard", () => {
  test("demands are added, changed, reversed, pinned, scaled and deleted", async ({
    app,
    page,
  }) => {
    await app.select("From").press("D");
    await page.keyboard.press("Tab");
    await page.keyboard.press("C");
    await app.type("Value of the new demand", "8");
    await app.type("Value of D → C", "2,5");
    await app.press("Reverse D → C");
    await app.press("Delete A → B");
    await page.getByRole("button", { name: /^Pin A → B/ }).press("Enter");
    await page.getByRole("slider", { name: "Scale all traffic" }).press("End");
    const { growth, demands } = await app.instance();
    expect(growth).toBe(3);
    expect(demands).toEqual([
      { from: "A", to: "B", value: 4, pin: expect.stringMatching(/ward$/) },
      { from: "C", to: "D", value: 3 },
      { from: "C", to: "D", value: 2.5 },
    ]);
    for (let entry = 0; entry < 6; entry++) await page.keyboard.press("ControlOrMeta+z");
    await expect(app.button("Undo")).toBeDisabled();
    await page.keyboard.press("ControlOrMeta+Shift+z");
    expect((await app.instance()).demands).toEqual([
      ...SQUARE.demands,
      { from: "D", to: "C", value: 8 },
    ]);
  });

  test("capacities, base loads, cuts and the unit are set", async ({ app, page }) => {
    await page.getByRole("tab", { name: "Demands" }).press("ArrowRight");
    await app.type("Capacity of all edges", "20");
    await app.expectFigure(0.3);
    await app.type("Capacity of C → D", "30");
    await page.getByRole("checkbox", { name: "Change both directions" }).press("Space");
    await app.type("Base load of C → B", "19");
    await app.expectFigure(0.95);
    await app.press("Cut C – D");
    await app.press("Restore C – D");
    await app.type("Unit", "Tb/s");
    const sides = { forward: [20, 20, 30, 20], backward: [20, 20, 30, 20] };
    expect(await app.instance()).toMatchObject({
      unit: "Tb/s",
      capacity: sides,
      base_load: { forward: 0, backward: [0, 19, 0, 0] },
    });
  });

  test("nodes are renamed, reordered, added and removed", async ({ app, page }) => {
    await app.tab("Nodes");
    await app.type("Name of A", "Z");
    await app.press("Move Z later");
    await expect(app.field("Name of Z")).toBeVisible();
    await page.keyboard.press("Enter");
    await app.press("Add a node after D");
    await app.press("Remove B");
    await expect(page.getByRole("status")).toContainText("2 demands: Z → B, Z → B");
    expect(await app.instance()).toMatchObject({
      nodes: ["C", "Z", "D", "N5"],
      demands: [SQUARE.demands[2]],
    });
  });

  test("the matrix is a heat map that takes typing and pasted cells", async ({ app, page }) => {
    await app.press("Matrix");
    const shade = (cell) =>
      page
        .locator(`[data-cell="${cell}"]`)
        .evaluate((element) => getComputedStyle(element).backgroundColor);
    expect(new Set([await shade("0 1"), await shade("2 3"), await shade("0 2")]).size).toBe(3);
    await app.type("A → B", "5");
    await expect(app.field("C → B")).toBeFocused();
    await app.field("B → C").focus();
    await app.paste("1\t2\r\n\t7\r\n");
    const listed = async () =>
      (await app.instance()).demands.map(({ from, to, value }) => `${from}${to}${value}`);
    expect(await listed()).toEqual(["AB3", "AB2", "CD7", "BC1", "BD2"]);
    await app.field("B → C").focus();
    await app.paste("1\tlots");
    await expect(app.alert).toContainText('column 2 of the pasted cells: "lots" is not a number');
    await app.paste("\tD\tA\nC\t0\t4");
    expect(await listed()).toEqual(["AB3", "AB2", "BC1", "BD2", "CA4"]);
  });
});

test("pasted rows of this ring's nodes become demands", async ({ app }) => {
  await app.paste("B\tC\t9\nD\tA\t1");
  await app.expectFigure(0.9);
  expect((await app.instance()).demands).toHaveLength(5);
});

test("a bad edit is refused at its field, and the picture stays", async ({ app, page }) => {
  for (const [text, cause] of [
    ["-1", "negative"],
    ["abc", "not a number"],
    ["1e16", "limit of 1e15"],
    ["1,000", "may be 1000 or 1."],
  ]) {
    await app.field("Value of C → D").fill(text);
    await expect(app.alert).toContainText(cause);
    await expect(app.field("Value of C → D")).toHaveAttribute("aria-invalid", "true");
    await app.expectFigure(0.6);
  }
  await page.keyboard.press("Escape");
  await expect(app.field("Value of C → D")).toHaveValue("3");
  await app.tab("Nodes");
  await app.type("Name of A", "B");
  await expect(app.alert).toContainText("Another node is named “B”");
  await expect(app.button("Undo")).toBeDisabled();
});

test("a ring starts empty, or from a generator whose seed repeats it", async ({ app, page }) => {
  await app.press("New");
  await app.type("Number of nodes", "5");
  await expect(page.getByTestId("total")).toContainText("0 demands");
  expect((await app.instance()).nodes).toHaveLength(5);
  const made = [];
  for (const [traffic, seed] of [
    ["uniform", 1],
    ["gravity", 1],
    ["hub", 1],
    ["equal", 1],
    ["uniform", 2],
    ["uniform", 1],
  ]) {
    await app.button("New").click();
    await app.select("Traffic").selectOption(traffic);
    await app.field("Number of demands").fill("12");
    await app.field("Seed").fill(String(seed));
    await app.button("Create").click();
    await expect(page).toHaveTitle(new RegExp(`${traffic}, seed ${seed}`));
    made.push(JSON.stringify((await app.instance()).demands));
  }
  expect(new Set(made).size).toBe(5);
  expect(made[5]).toBe(made[0]);
});

test("a full mesh of 256 nodes is solved and edited, with only what is in view on the page", async ({
  app,
  page,
}) => {
  await app.button("New").click();
  await app.field("Number of nodes").fill("256");
  await app.select("Traffic").selectOption("uniform");
  await app.button("Create").click();
  await expect(page.getByTestId("total")).toContainText("65,280 demands");
  const bound = await app.figure("alpha-lp");
  await page.getByRole("slider", { name: "Scale all traffic" }).fill("200");
  await app.expectFigure(2 * bound, "alpha-lp");
  await page.getByRole("region", { name: "Demands" }).evaluate((table) => table.scrollTo(0, 1e9));
  await expect(page.locator('[aria-rowindex="65281"]')).toBeInViewport();
  await page.getByRole("region", { name: "Demands" }).getByRole("button", { name: "Gb/s" }).click();
  await expect(app.rows("Demands").first().getByRole("textbox")).toHaveValue("100");
  const [from] = (await app.rows("Demands").first().getByRole("rowheader").textContent()).split(
    " → ",
  );
  await page.getByRole("searchbox", { name: "Find" }).fill(from);
  await expect(page.getByText(/demands found/)).toBeVisible();
  await app.button("Matrix").click();
  await expect(page.locator('[data-cell="0 1"]')).toBeVisible();
  expect(await page.locator("*").count()).toBeLessThan(6000);
});

test.describe("by touch", () => {
  test.use({ hasTouch: true, viewport: { width: 375, height: 700 } });

  test("a finger draws a demand and selects an edge", async ({ app, page, context }) => {
    const session = await context.newCDPSession(page);
    const touch = (type, point) =>
      session.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: point ? [{ x: point.x, y: point.y }] : [],
      });
    const [from, to] = [await app.pointOn("node", 2), await app.pointOn("node", 0)];
    await touch("touchStart", from);
    for (const part of [0.3, 0.6, 1])
      await touch("touchMove", {
        x: from.x + (to.x - from.x) * part,
        y: from.y + (to.y - from.y) * part,
      });
    await touch("touchEnd");
    await expect(app.select("Source")).toHaveValue("C");
    await expect(app.select("Target")).toHaveValue("A");
    const edge = await app.pointOn("edge", 1);
    await page.touchscreen.tap(edge.x, edge.y);
    await expect(page.getByRole("group", { name: "Selected edge" })).toContainText("B → C");
  });
});
