import { expect, SQUARE, test } from "./support/page.ts";

test.beforeEach(async ({ app }) => {
  await app.open({ ...SQUARE, capacity: { forward: 10, backward: 8 } });
  await app.tab("What if");
});

for (const [way, use] of [
  ["pointer", (app, name) => app.button(name).click()],
  ["keyboard", (app, name) => app.press(name)],
]) {
  test(`a baseline shows what an edit changed, also through a link (${way})`, async ({
    app,
    page,
  }) => {
    await use(app, "Keep as baseline");
    await app.tab("Links");
    await app.type("Capacity of A → B", "40");
    for (const reopen of [false, true]) {
      if (reopen) await app.open(`#${(await app.link()).split("#")[1]}`);
      await app.tab("What if");
      await expect(page.getByTestId("difference")).toContainText("was 60% and is 30%");
      await expect(app.rows("Changed loads").first()).toHaveText("A → B10+4");
      await expect(app.rows("Switched demands")).toHaveText(["A → Bforward"]);
      await expect(app.ring).toContainText("10 (+4) of 40 · 25%");
    }
    await use(app, "Clear the baseline");
    await expect(page.getByTestId("difference")).toHaveCount(0);
  });

  test(`failures come worst first, and one can be seen and kept (${way})`, async ({ app }) => {
    const cuts = app.rows("Failures").filter({ hasText: "–" });
    await expect(cuts.locator("td[data-value]")).toHaveText(["125%", "100%", "100%", "100%"]);
    await expect(app.rows("Failures").first()).toContainText("A – B");
    await use(app, "B – C");
    await expect(app.stateOnShow).toContainText("100%");
    await expect(app.ring.getByText("cut")).toHaveCount(2);
    await use(app, "Back");
    await expect(app.stateOnShow).toHaveText("Best 60%");
    await expect(app.button("Undo")).toBeDisabled();
    await use(app, "B – C");
    await use(app, "Keep the cut");
    await expect(cuts.filter({ hasText: "A – B" }).locator("td").last()).toHaveText("2");
  });
}

test("headroom gives the growth that fits, and the edges worth widening", async ({ app, page }) => {
  await app.expectFigure(1 / 0.6, "headroom");
  await expect(page.getByTestId("headroom")).toContainText("can grow by 66.6%");
  await expect(app.rows("Edges to widen first").filter({ hasText: "A → B" })).toHaveText(
    "A → B−0.0309",
  );
});

test("a baseline is returned to, and is not said to hold while loads differ", async ({ app }) => {
  await app.press("Keep as baseline");
  await expect(app.verdict).toContainText("As the baseline");
  await app.tab("Demands");
  await app.type("Value of C → D", "4");
  await expect(app.verdict).toContainText("is as in the baseline, but other things differ");
  await app.tab("What if");
  await app.press("Return to baseline");
  await expect(app.verdict).toContainText("As the baseline");
  expect((await app.instance()).demands).toEqual(SQUARE.demands);
});

test("the baseline follows a renamed node and a deleted twin, through a reload and a link", async ({
  app,
  page,
}) => {
  const [large, small, other] = SQUARE.demands;
  const capacity = { forward: 10, backward: 8 };
  await app.open({ ...SQUARE, capacity, demands: [small, large, other] });
  expect(await app.routing()).toBe("bff");
  await app.tab("What if");
  await app.press("Keep as baseline");
  await app.tab("Nodes");
  await app.type("Name of A", "Arles");
  await app.tab("Demands");
  // The first of the two from A goes backward and the second forward: neither has switched.
  await app.press("Delete Arles → B");
  await page.reload();
  for (const there of [app, await app.elsewhere()]) {
    await there.tab("What if");
    const changes = there.page.getByRole("tabpanel");
    await expect(changes).toContainText(/A.* is now .*Arles|renamed/i);
    await expect(changes).toContainText(/removed/i);
    await expect(there.rows("Switched demands")).toHaveCount(0);
  }
});
