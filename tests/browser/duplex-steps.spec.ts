import { changesOn, course } from "./support/course.ts";
import { expect, fragment, test } from "./support/page.ts";

test.use({ reducedMotion: "reduce" });

const GIVEN = { method: "round", start: "given" };

function ring(circuits) {
  const demands = circuits.map(([from, to, value, forward]) => ({
    from,
    to,
    value,
    share: forward / value,
  }));
  return { nodes: ["A", "B", "C", "D", "E", "F"], capacity: 30, duplex: true, demands };
}

/** One parallel pair, whose δ is 2. The second is listed from its later end. */
const PAIR = ring([
  ["A", "C", 8, 5],
  ["E", "D", 3, 2],
]);

/** All cross, and D = 10. The counted sides have 6, 8 and 1, so the sums are 4, −4 and 1. */
const STAIRS = ring([
  ["A", "D", 10, 6],
  ["E", "B", 10, 2],
  ["C", "F", 6, 1],
]);

/** Each link carries 12 after some cut. */
const SMALL = {
  nodes: ["A", "B", "C"],
  capacity: 5,
  modules: [{ name: "ten", capacity: 10, cost: 4 }],
  demands: [{ from: "A", to: "B", value: 12 }],
};

test("two circuits move δ onto sides that share no link, and the links between lose 2δ", async ({
  app,
  page,
}) => {
  await app.open(PAIR, GIVEN);
  await app.goToScene("separate");
  const unrolled = page.getByTestId("unrolled");
  await expect(app.narration).toContainText(
    /A.↔.C has a side via B, and E.↔.D has a direct link\. These share no link/,
  );
  await expect(app.narration).toContainText(/3 links between them lose 2δ\. E.↔.D is now whole/);
  await expect(unrolled.locator(".foot")).toHaveCount(1);
  expect(await changesOn(page, "forward")).toEqual(["0", "0", "−4", "0", "−4", "−4"]);
  await expect(unrolled.locator(".amount")).toHaveText(["5 → 7", "3 → 1", "1 → 3", "2 → 0"]);
  await expect(unrolled.locator(".forward .token")).toHaveText(["+δ", "+δ", "+δ"]);
  await expect(app.ring.locator(".ribbon")).toHaveCount(4);
  await expect(app.ring.locator(".ribbon .arrow")).toHaveCount(0);
  await expect(page.locator(".pseudocode [aria-current]").last()).toHaveText(
    "move δ onto sides that share no link",
  );
  await page.getByRole("slider", { name: "δ" }).fill("4");
  await expect.poll(() => changesOn(page, "forward")).toEqual(["0", "0", "−2", "0", "−2", "−2"]);
});

test("the running sum counts the sides that avoid the last link, and gives each link's change", async ({
  app,
  page,
}) => {
  await app.open(STAIRS, GIVEN);
  const first = await app.goToScene("unsplit");
  await app.press("Next step");
  await expect(app.narration).toContainText(
    /E.↔.B has 8 on its counted side, which avoids the last link, F–A, and 2/,
  );
  await expect(app.narration).toContainText(
    "goes to the other side, which takes the running sum from 4 to S=−4",
  );
  await app.step.fill(String(first + 2));
  const unrolled = page.getByTestId("unrolled");
  const [links, reading] = [app.select("Link whose run is shown"), unrolled.locator(".reading p")];
  await expect(unrolled.locator(".sums .value")).toHaveText(["0", "4", "−4", "1"]);
  expect(await changesOn(page, "forward")).toEqual(["+7", "−9", "+1", "−7", "+9", "−1"]);
  await expect(links.locator("option")).toHaveCount(7);
  await links.selectOption("B–C");
  await expect(reading).toHaveText("2·Safter−Slast =2·(−4)−1=−9");
  await links.selectOption("F–A");
  await expect(reading).toHaveText("−Slast =−1=−1");
  await app.clickOn("edge", 3);
  await expect(links).toHaveValue("3");
  await expect(reading).toHaveText("Slast−2·Sbefore =1−2·4=−7");
});

test("every step of the SDH ring speaks of circuits, by each method and in design", async ({
  app,
  page,
}) => {
  test.slow();
  await app.open("#example=sdh");
  const { modules: _, ...sdh } = await app.instance();
  const views = [
    { method: "round", start: "spread" },
    { method: "scheme" },
    { mode: "design", robustness: 0.3 },
  ];
  for (const view of views) {
    await app.open(sdh, view);
    for (let step = Number(await app.step.getAttribute("max")) - 1; step >= 0; step--) {
      await app.step.fill(String(step));
      await expect(page.getByTestId("unrolled").locator(".foot")).toHaveCount(1);
      expect(await page.getByTestId("unrolled").innerHTML()).not.toMatch(/NaN|undefined/);
      await expect(app.narration.locator("p")).toHaveText(/\w+ \w+/);
      await expect(app.narration.locator("p")).not.toHaveText(/demand|→|NaN|undefined/);
    }
  }
});

test("the LP's cost is told apart from that of whole modules, and from that of cuts", async ({
  app,
}) => {
  await app.open(SMALL, { mode: "design", method: "round" });
  await app.goToScene("relax");
  await expect(app.narration).toContainText(
    "at the modules' lowest rate: a cost of 0.4, which no order",
  );
  await expect(app.narration).toContainText("Whole modules for its loads have a cost of 4.");
  await app.open(SMALL, { mode: "design", method: "round", survive: true });
  await app.goToScene("start");
  await expect(app.narration).toContainText(
    "any single cut calls for, in whole modules has a cost of 12",
  );
  await app.goToScene("relax");
  await expect(app.narration).toContainText("No design that survives is below a cost of 12.");
});

test("a student tries cuts until one proves the LP's bound", async ({ page }) => {
  const { open, predict, task, status } = course(page);
  await open("splitting&part=duplex");
  await predict();
  const links = task.locator(".choices button");
  const isDone = async () => (await task.getAttribute("data-done")) === "true";
  let proofs = 0;
  for (let one = 0; one < 6; one++) {
    for (let other = 0; other < one; other++) {
      await task.getByRole("button", { name: "Start again" }).click();
      await links.nth(one).press("Enter");
      await expect(status).toHaveText("Choose a second link.");
      await links.nth(other).press("Enter");
      await expect(status).toContainText("This cut parts");
      proofs += Number(await isDone());
    }
  }
  expect(proofs).toBe(1);
  await expect(page.locator(".moral")).toContainText("always proves");
});

test("working a duplex ring by hand plays the solver's rounding", async ({ app, page }) => {
  await page.goto(`./${fragment(PAIR)}`);
  await app.settled();
  await page.goto("./#learn=by-hand&part=uncross");
  await expect(page.getByRole("article")).toContainText("the solver shows its own steps");
  await course(page).finish();
});
