import { expect, fragment, SQUARE, test } from "./support/page.ts";
import { ringroute } from "./support/programs.mjs";

const lanes = (app) => app.ring.locator(".lanes > .forward:not(.easy)").getAttribute("d");

test("the first ring is overloaded on shortest paths, fits when balanced, and has steps to show", async ({
  app,
}) => {
  await app.open();
  await expect(app.verdict).toContainText("Fits after 1 move.");
  expect(await app.figure("alpha-shortest")).toBeGreaterThan(1);
  expect(await app.figure("alpha-lp")).toBeLessThanOrEqual(await app.figure());
  expect(await app.figure("alpha-rounded")).toBeLessThanOrEqual(1);
  await app.goToScene("uncross");
  await expect(app.narration).toContainText(/Uncross 1 of [3-9]/);
  await app.goToScene("unsplit");
  await expect(app.narration).toContainText(/Unsplit 1 of [3-9]/);
});

test("the controls that scripts use each have one name", async ({ app, page }) => {
  await app.open();
  await page.getByRole("button", { name: "Share" }).click();
  for (const tab of ["Demands", "Links", "Nodes", "What if", "Method"]) {
    await page.getByRole("tab", { name: tab }).dispatchEvent("click");
    for (const name of ["Play", "Next step", "Previous step", "Undo", "Redo", "Share"]) {
      await expect(page.getByRole("button", { name })).toHaveCount(1);
    }
    await expect(page.getByRole("textbox", { name: "Link" })).toHaveCount(1);
    await expect(app.step).toHaveCount(1);
    await expect(page.locator("input[type=file]")).toHaveCount(1);
    await expect(app.alert).toHaveCount(0);
  }
});

test("a step is narrated in its own numbers, with its pseudocode marked", async ({ app, page }) => {
  const ring = ringroute(["example", "towns"]);
  const { steps } = JSON.parse(
    ringroute(["solve", "-", "--start", "spread", "--json", "--trace"], ring),
  );
  const name = (index) =>
    `${JSON.parse(ring).demands[index].from} → ${JSON.parse(ring).demands[index].to}`;
  const [uncross, unsplit] = ["uncross", "unsplit"].map((kind) =>
    steps.find((step) => step.kind === kind),
  );
  await app.open();
  await app.goToScene("uncross");
  await expect(app.narration).toContainText(
    `${name(uncross.inner)} lies inside that of ${name(uncross.outer)}`,
  );
  await expect(app.narration).toContainText(`δ=${Number(uncross.amount.toPrecision(4))}`);
  await expect(page.locator(".pseudocode [aria-current]").last()).toContainText("move δ");
  await expect(app.ring.locator(".ribbon")).toHaveCount(4);
  await expect(app.ring.locator(".change").first()).toContainText("−");
  await app.goToScene("unsplit");
  await expect(app.narration).toContainText(name(unsplit.demand));
  await expect(app.narration).toContainText(`It goes ${unsplit.route}`);
  await expect(app.ring.locator(".sweep")).toHaveCount(1);
  await expect(app.narration).toHaveAttribute("aria-live", "polite");
});

/** Presses Next step, and counts the different drawings of a ribbon, the load chart and the unrolled ring that follow. */
async function countFrames(app) {
  await app.step.fill(String((await app.goToScene("unsplit")) - 1));
  await app.page.evaluate(() => {
    const parts = [".ribbons", "[data-chart=loads] .drawn", "svg.unrolled"];
    window.seen = parts.map(() => new Set());
    const note = () =>
      parts.map((part, index) => window.seen[index].add(document.querySelector(part).innerHTML));
    new MutationObserver(note).observe(document.body, {
      subtree: true,
      childList: true,
      attributes: true,
    });
  });
  await app.button("Next step").click();
  await expect(app.ring.locator(".ribbon .empty")).toHaveCount(1);
  return app.page.evaluate(() => window.seen.map((drawings) => drawings.size));
}

test("a step is animated on the ring, in the chart and on the unrolled ring", async ({
  app,
  page,
}) => {
  await app.open();
  await app.select("Speed").selectOption("0.25");
  await page.mouse.move(0, 0);
  for (const count of await countFrames(app)) expect(count).toBeGreaterThan(3);
});

test("with reduced motion a step happens at once", async ({ app, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await app.open();
  for (const count of await countFrames(app)) expect(count).toBeLessThanOrEqual(2);
});

test("stepping back and scrubbing give exactly the earlier picture", async ({ app }) => {
  await app.open();
  await app.step.fill("3");
  // The ring may still be gliding to its first answer.
  let picture = "";
  await expect(async () => {
    const before = picture;
    picture = await lanes(app);
    expect(picture).toBe(before);
  }).toPass({ intervals: [300] });
  await app.button("Next step").click();
  await expect(app.step).toHaveValue("4");
  await expect.poll(() => lanes(app)).not.toBe(picture);
  await app.button("Previous step").click();
  await expect.poll(() => lanes(app)).toBe(picture);
});

test("the keys play, pause, step and jump", async ({ app, page }) => {
  await app.open();
  const last = await app.step.getAttribute("max");
  for (const [key, step] of [
    ["Home", "0"],
    ["ArrowRight", "1"],
    ["ArrowRight", "2"],
    ["ArrowLeft", "1"],
    ["End", last],
  ]) {
    await page.keyboard.press(key);
    await expect(app.step).toHaveValue(step);
  }
  await page.keyboard.press("Space");
  await expect(app.button("Pause")).toBeVisible();
  await page.keyboard.press("Space");
  await expect(app.button("Play")).toBeVisible();
  await expect(app.step).not.toHaveValue(last);
});

test("Play runs from the start to the end", async ({ app }) => {
  await app.open();
  await app.select("Speed").selectOption("8");
  await app.button("Play").click();
  await expect(app.step).not.toHaveValue(await app.step.getAttribute("max"));
  await expect(app.button("Play")).toBeVisible();
  await expect(app.narration).toHaveAttribute("data-kind", "result");
});

test("the spread start is explained, and the vertex offered", async ({ app }) => {
  await app.open();
  await app.goToScene("relax");
  await app.button("Use the LP's vertex").click();
  await expect(app.button("Use a spread optimum")).toBeVisible();
  await expect(app.narration).toHaveAttribute("data-kind", "relax");
});

test("a phase with nothing to do says why", async ({ app }) => {
  await app.open({ ...SQUARE, demands: [{ from: "A", to: "B", value: 6 }] });
  await app.goToScene("no-uncross");
  await expect(app.narration).toContainText("there is only one");
});

test("Why not lower? shows the prices on the ring", async ({ app, page }) => {
  await app.open("#example=triangle");
  await app.button("Why not lower?").click();
  await expect(page.getByTestId("prices")).toContainText("still pays 4");
  await expect(app.ring.locator("text.price")).toHaveText(["price 1", "price 1", "price 1"]);
});

test("pointing at an edge or a demand lights it in every view", async ({ app, page }) => {
  await app.open(SQUARE);
  await page.getByRole("button", { name: "C → D", exact: true }).hover();
  await expect(app.ring.locator(".caption")).toHaveText("C → D");
  await app.tab("Links");
  const { x, y } = await app.pointOn("edge", 1);
  await page.mouse.move(x, y);
  await expect(page.locator("tr.lit")).toContainText("B → C");
  const bar = await page.locator(".lit-bar").boundingBox();
  await page.mouse.move(0, 0);
  await expect(page.locator("tr.lit")).toHaveCount(0);
  await page.mouse.move(bar.x + bar.width / 2, bar.y + 20);
  await expect(page.locator("tr.lit")).toContainText("B → C");
  await expect(app.ring.locator(".glow.lit")).toHaveAttribute("d", /^M/);
});

test("two nodes, no demands and zero values work", async ({ app }) => {
  await app.open({ nodes: ["A", "B"], capacity: 4, demands: [{ from: "A", to: "B", value: 3 }] });
  await app.expectFigure(0.75);
  for (const demands of [[], [{ from: "A", to: "B", value: 0 }]]) {
    await app.open({ nodes: ["A", "B"], capacity: 4, demands });
    await app.expectFigure(0);
    await app.goToScene("no-unsplit");
    expect(await app.page.locator("main").innerHTML()).not.toMatch(/NaN|undefined/);
  }
});

test("an unroutable ring names the demand and the closed edges", async ({ app, page }) => {
  await page.goto(
    `./${fragment({ ...SQUARE, capacity: { forward: [0, 9, 9, 9], backward: [9, 9, 0, 9] } })}`,
  );
  await expect(app.alert).toHaveText(
    "2 demands have no path: 2 × A → B. A → B is closed and D → C is closed.",
  );
  await expect(app.ring.getByText("closed")).toHaveCount(2);
  await app.expectFigure(1 / 3);
  await expect(page.locator("[data-verdict]")).toContainText("Traffic is lost. The rest fits.");
});

test("on a phone, the names of a pair stay inside its ribbons", async ({ app, page }) => {
  await page.setViewportSize({ width: 375, height: 700 });
  await app.open("#example=metro");
  await app.goToScene("uncross");
  const reaches = await app.ring
    .locator(".caption")
    .evaluateAll((captions) => captions.map((caption) => caption.getBBox().width / 2));
  const clear = await app.ring
    .locator(".source")
    .last()
    .evaluate(({ cx, cy, r }) => Math.hypot(cx.baseVal.value, cy.baseVal.value) - r.baseVal.value);
  expect(reaches).toHaveLength(2);
  expect(Math.max(...reaches)).toBeLessThan(clear);
});

test("the gap of a design that costs nothing has a plain axis", async ({ app, page }) => {
  // Rounding takes the short path, and the return to the route in service is a step to show.
  const demands = [{ from: "A", to: "B", value: 6, route: "backward" }];
  await app.open({ ...SQUARE, capacity: 100, demands });
  await app.button("Design").click();
  await expect(page.getByTestId("cost")).toBeVisible();
  await app.settled();
  await app.goToScene("improve");
  await expect(page.locator("[data-chart=gap] text")).toHaveText([
    "0",
    "0.5",
    "1",
    "rounded",
    "latest",
  ]);
});
