import { expect, fragment, SQUARE, test, unpack } from "./support/page.ts";
import { ringroute } from "./support/programs.mjs";
import { hardRing } from "./support/rings.ts";

const EXAMPLES = [
  "towns",
  "metro",
  "partition",
  "triangle",
  "tight",
  "equal",
  "big-demands",
  "upgrade",
  "circuits",
];

for (const name of EXAMPLES) {
  test(`wasm and native agree to the last bit on ${name}`, async ({ app }) => {
    await app.open(`#example=${name}`);
    const link = await app.link();
    const design = unpack(link).view.mode === "design";
    const native = JSON.parse(ringroute([design ? "design" : "solve", link, "--json"]));
    expect(native.complete).toBe(true);
    expect(await app.figure(design ? "cost" : "alpha")).toBe(native.cost ?? native.alpha);
    expect(await app.figure(design ? "cost-lp" : "alpha-lp")).toBe(
      native.cost_lp ?? native.alpha_lp,
    );
    const rows = (await app.export("Routes (CSV)")).toString().trim().split(/\r?\n/).slice(1);
    expect(rows).toHaveLength((native.routes ?? native.paths).length);
    for (const [index, row] of rows.entries())
      expect(row).toMatch(new RegExp(native.routes?.[index] ?? native.paths[index].join(".+")));
  });
}

test("Wilfong–Winkler makes the forward total whole, and the running sum closes at 0", async ({
  app,
  page,
}) => {
  await app.open("#example=equal");
  expect(await app.figure()).toBeLessThan(await app.figure("alpha-rounded"));
  await app.goToScene("flush");
  await expect(app.narration).toContainText(/Fix X=\d+ and solve again/);
  await app.button("Running sum as a table").click();
  await expect(page.locator("[data-chart=sum] td").last()).toHaveText("0");
});

test("Wilfong–Winkler says why it does not apply to unequal demands", async ({ app }) => {
  await app.open(SQUARE);
  await app.tab("Method");
  await app.select("Method").selectOption("wilfong-winkler");
  await expect(app.alert).toContainText(/equal.*is 6.*is 4/);
  await app.button("Use best").click();
  await expect(app.alert).toHaveCount(0);
  await app.expectFigure(0.6);
});

test("the scheme shows its big demands, its sets and its guarantee, which follows ε", async ({
  app,
  page,
}) => {
  await app.open("#example=big-demands");
  await app.goToScene("guess");
  await expect(app.narration).toContainText("are big");
  expect(await app.ring.locator(".singled .chord").count()).toBeGreaterThan(1);
  await app.goToScene("try-set");
  await app.goToScene("winner");
  await expect(app.narration).toContainText(/\d+ sets? had to be rounded/);
  await app.button("Edge loads as a table").click();
  const mark = async () =>
    Number(
      await page.locator("[data-chart=loads] tbody tr").first().locator("td").last().textContent(),
    );
  const before = await mark();
  await app.press("Go to the end");
  await app.tab("Method");
  await page.getByRole("slider", { name: "Epsilon" }).press("End");
  await app.settled();
  await app.goToScene("winner");
  await expect.poll(mark).toBeGreaterThan(before);
});

test("a scheme that runs out of time says that its guarantee is not established", async ({
  app,
}) => {
  await app.open(hardRing(), { method: "scheme", epsilon: 0.02, time_limit: 0 });
  await expect(app.verdict).toContainText("Time is up. The guarantee is not established.");
});

test("best plays its improvements, and the gap closes", async ({ app, page }) => {
  await app.open();
  await expect(app.verdict).toContainText("Optimal, proved.");
  await app.goToScene("improve");
  await expect(page.locator(".pseudocode [aria-current]")).toContainText("search");
  await app.button("Gap as a table").click();
  const row = (which) =>
    page.locator("[data-chart=gap] tbody tr")[which]().locator("td").allTextContents();
  const [first, last] = [await row("first"), await row("last")];
  expect(Number(first[1])).toBeGreaterThan(Number(first[2]));
  expect(last[1]).toBe(last[2]);
});

test("Stop keeps the best so far, claims no proof, and the next edit is solved", async ({
  app,
  page,
}) => {
  await page.goto(
    `./${fragment(hardRing(), { method: "scheme", epsilon: 0.02, time_limit: 600 })}`,
  );
  await app.tab("Method");
  await expect(app.verdict).toContainText(/Searching, (?!0\.0)/);
  await app.button("Stop").click();
  await expect(app.verdict).toContainText("Stopped. The guarantee is not established.");
  expect(await app.figure()).toBeGreaterThan(await app.figure("alpha-lp"));
  await app.select("Method").selectOption("round");
  await expect(app.verdict).not.toContainText("Stopped");
  await app.settled();
});

test("a crashed worker is restarted", async ({ app, page }) => {
  // With so many nodes, the worker answers the edits.
  await app.open({
    ...SQUARE,
    nodes: [...SQUARE.nodes, ...Array.from({ length: 40 }, (_, index) => `N${index}`)],
  });
  // Each running worker answers its next request as it would after a panic.
  const crash = () => {
    self.onmessage = ({ data }) =>
      self.postMessage({ id: data.id, kind: "crash", message: "RuntimeError: unreachable" });
  };
  await Promise.all(page.workers().map((worker) => worker.evaluate(crash)));
  await Promise.all([page.waitForEvent("worker"), app.field("Value of C → D").fill("9")]);
  await app.expectFigure(0.9);
  await expect(app.alert).toHaveCount(0);
});

test("a ring that does not fit offers Design, whose Apply is one undoable edit", async ({
  app,
  page,
}) => {
  await app.open({ ...SQUARE, capacity: 5, widening_cost: 2 });
  await expect(app.verdict).toContainText("Does not fit.");
  await app.button("Find the cheapest upgrade").click();
  await app.expectFigure(2, "cost");
  await expect(
    page.getByRole("region", { name: "Shopping list" }).getByRole("row").last(),
  ).toHaveText("A → B+12");
  await expect(app.ring.locator("text.price")).toHaveText("+1");
  await page.getByRole("slider", { name: "Robustness" }).fill("0.2");
  await app.expectFigure(5, "cost");
  await app.press("Apply");
  await app.expectFigure(0.8);
  await app.button("Undo").click();
  await app.expectFigure(1.2);
  await app.press("Design");
  await app.expectFigure(5, "cost");
  await app.tab("Links");
  await app.type("Unit cost of all edges", "1");
  await app.expectFigure(2.5, "cost");
});

test("a cycle of circuits is reduced, solved and shown on its own edges", async ({ app, page }) => {
  await app.open("#example=circuits");
  const { circuits } = await app.instance();
  await expect(app.ring.getByText("Ash")).toBeVisible();
  await app.goToScene("force");
  await expect(app.ring.locator(".lanes .base")).toHaveAttribute("d", /^M/);
  await app.goToScene("collapse");
  await expect(app.ring.getByText("Cedar")).toHaveCount(0);
  await app.goToScene("expand");
  await app.press("Go to the end");
  await app.rows("Demands").filter({ hasText: "Ash → Fir" }).hover();
  await expect(app.ring.locator(".glow.lit")).toHaveAttribute("d", /^M/);
  await app.button("Edge loads as a table").click();
  await expect(page.locator("[data-chart=loads] tbody tr")).toHaveCount(
    circuits.flatMap((circuit) => circuit.nodes).length,
  );
});

test("a cycle of circuits can be edited, and one that is no cycle is refused", async ({ app }) => {
  await app.open("#example=circuits");
  await app.tab("Links");
  await app.type("Capacity of Ash → East", "200");
  await app.tab("Nodes");
  await app.press("Add a node after Ash");
  await app.press("Add a circuit");
  await app.select("Remove a circuit").selectOption("2");
  await app.settled();
  const ring = await app.instance();
  expect(ring.circuits).toHaveLength(4);
  expect(ring.circuits[0]).toMatchObject({
    nodes: ["North", "Ash", "N13", "East", "Beech"],
    capacity: [155, 200, 200, 155, 155],
  });
  ring.circuits[1].nodes[0] = "Nowhere";
  await app.pick(["broken.json", JSON.stringify(ring)]);
  await expect(app.alert).toContainText("not a cycle: circuits[0] and circuits[1]");
});

test("the comparison lists every method, as the command line does", async ({ app, page }) => {
  await app.open("#example=equal");
  const link = await app.link();
  await app.tab("Method");
  await app.press("Compare the methods");
  const cells = page.getByRole("table", { name: "Comparison" }).locator("[data-value]");
  await expect(cells).toHaveCount(4);
  const native = ["round", "wilfong-winkler", "scheme", "best"].map(
    (method) => JSON.parse(ringroute(["solve", link, "--method", method, "--json"])).alpha,
  );
  expect(await cells.evaluateAll((all) => all.map((cell) => Number(cell.dataset.value)))).toEqual(
    native,
  );
});
