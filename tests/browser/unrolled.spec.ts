import { changesOn } from "./support/course.ts";
import { expect, fragment, ODD_NAME, test } from "./support/page.ts";
import { core } from "./support/rings.ts";

const GIVEN = { method: "round", start: "given" };

function ring(demands) {
  const records = demands.map(([from, to, value, forward]) => ({
    from,
    to,
    value,
    share: forward / value,
  }));
  return { nodes: ["A", "B", "C", "D", "E", "F"], capacity: 30, demands: records };
}

/** One parallel pair, whose δ is 2. */
const PAIR = ring([
  ["A", "E", 8, 6],
  ["B", "D", 3, 1],
]);

/** All cross, and D = 10. The sums are 4, −4, −3 and −1. */
const STAIRS = ring([
  ["A", "C", 10, 6],
  ["B", "D", 10, 8],
  ["C", "F", 5, 4],
  ["E", "B", 6, 4],
]);

async function openAt(app, instance, kind, later = 0) {
  await app.open(instance, GIVEN);
  await app.step.fill(String((await app.goToScene(kind)) + later));
  return app.page.getByTestId("unrolled");
}

const beat = (page) => page.getByRole("slider", { name: "Beat" });

test("the unrolled ring is there at every step before the result, by every method", async ({
  app,
  page,
}) => {
  for (const example of ["towns", "equal", "circuits"]) {
    await app.open(`#example=${example}`);
    await expect(page.getByTestId("unrolled")).toHaveCount(0);
    for (let step = Number(await app.step.getAttribute("max")) - 1; step >= 0; step--) {
      await app.step.fill(String(step));
      await expect(page.getByTestId("unrolled").getByRole("img")).toBeVisible();
      expect(await page.getByTestId("unrolled").innerHTML()).not.toMatch(/NaN|undefined/);
    }
  }
});

test("δ is dragged, and each column shows its change", async ({ app, page }) => {
  const unrolled = await openAt(app, PAIR, "uncross");
  expect(await changesOn(page, "forward")).toEqual(["−2", "0", "0", "−2"]);
  expect(await changesOn(page, "backward")).toEqual(["−2", "−2", "0", "0"]);
  await expect(unrolled.locator(".outer .forward .token")).toHaveText(["−δ", "−δ", "−δ", "−δ"]);
  await expect(unrolled.locator(".inner .forward .token")).toHaveText(["+δ", "+δ"]);
  const delta = page.getByRole("slider", { name: "δ" });
  const { x, y, width, height } = await delta.boundingBox();
  await app.dragTo(
    { x: x + width - 8, y: y + height / 2 },
    { x: x + width / 2, y: y + height / 2 },
  );
  await expect(delta).toHaveAttribute("aria-valuetext", "1");
  expect(await changesOn(page, "forward")).toEqual(["−1", "0", "0", "−1"]);
  await expect(unrolled.locator(".amount")).toHaveText(["6 → 5", "2 → 3", "1 → 2", "2 → 1"]);
  await expect(app.ring.locator(".ribbon text")).toHaveText(["6 → 5", "2 → 3", "1 → 2", "2 → 1"]);
});

test("a step has three beats, and no view runs ahead of the others", async ({ app, page }) => {
  const unrolled = await openAt(app, STAIRS, "unsplit", 1);
  const views = [
    app.ring.locator(".ribbons"),
    page.locator("[data-chart=loads] .drawn"),
    page.locator("[data-chart=sum] .drawn"),
    unrolled.locator(".foot.forward"),
  ];
  const at = async (notch) => {
    await beat(page).fill(String(notch));
    await expect(beat(page)).toHaveAttribute("aria-valuetext", new RegExp(`^${2 * notch}%`));
    return Promise.all(views.map((view) => view.innerHTML()));
  };
  const start = await at(0);
  expect(await at(10)).toEqual(start);
  const middle = await at(23);
  await expect(app.ring.locator(".change")).toHaveCount(0);
  const moved = await at(36);
  for (const view of views.keys())
    expect(new Set([start[view], middle[view], moved[view]]).size).toBe(3);
  expect(await at(50)).toEqual(moved);
  await expect(app.ring.locator(".change.rise").first()).toHaveText("+8");
  await expect(app.ring.locator(".change.fall").first()).toHaveText("−8");
  await app.press("Show it again");
  await expect(beat(page)).not.toHaveValue("50");
  await expect(beat(page)).toHaveValue("50");
  await expect(app.narration).toContainText("Unsplit 2 of 4");
});

test("an edge's run is bracketed, from the list, its column or the ring", async ({ app, page }) => {
  const unrolled = await openAt(app, STAIRS, "unsplit", 3);
  const reading = unrolled.locator(".reading p");
  await expect(unrolled.locator(".sums .value")).toHaveText(["0", "4", "−4", "−3", "−1"]);
  await expect(unrolled.locator(".tip.open")).toHaveCount(1);
  await app.select("Edge whose run is shown").selectOption("C–D, forward");
  await expect(reading).toHaveText("Safter−Sbefore =(−3)−4=−7");
  await expect(unrolled.locator(".bracket")).toHaveCount(2);
  await expect(unrolled.locator(".value.strong")).toHaveText(["4", "−3"]);
  await app.clickOn("edge", 0);
  await expect(reading).toHaveText("Safter−Sbefore+Slast =4−(−3)+(−1)=+6");
  await expect(unrolled.locator(".bracket")).toHaveCount(4);
  const { x, y, width, height } = await unrolled
    .locator(".foot.backward .changes path")
    .first()
    .boundingBox();
  await page.mouse.click(x + width / 2, y + height / 2);
  await expect(reading).toHaveText("Sbefore−Safter =4−(−3)=+7");
});

test("a sum that would land on the band's lower end is said to be left out", async ({ app }) => {
  await openAt(app, ring([["A", "D", 4, 2]]), "unsplit");
  await expect(app.narration).toContainText(
    "would give −2, the band's lower end, which is left out",
  );
});

test("a demand keeps its colour and its row through the steps, in the words and in both drawings", async ({
  app,
  page,
}) => {
  await app.open("#example=towns");
  const first = await app.goToScene("uncross");
  const [colours, rows] = [new Map(), new Set()];
  for (let step = first; /^un/.test(await app.narration.getAttribute("data-kind")); ) {
    const seen = await page
      .locator(
        ".narration [data-names-demand], .ring [data-demand][style*=color], .unrolled [data-row][style*=color]",
      )
      .evaluateAll((all) =>
        all.map((part) => [
          part.dataset.namesDemand ?? part.dataset.demand ?? part.dataset.row,
          part.style.color,
        ]),
      );
    for (const [demand, colour] of seen)
      expect(colour).toBe(colours.get(demand) ?? colours.set(demand, colour).get(demand));
    if ((await app.narration.getAttribute("data-kind")) === "uncross")
      rows.add((await page.locator(".unrolled .label").allTextContents()).join());
    await app.step.fill(String(++step));
  }
  expect([new Set(colours.values()).size, colours.size, rows.size]).toEqual([6, 6, 1]);
});

test("it has a table", async ({ app, page }) => {
  const unrolled = await openAt(app, PAIR, "uncross");
  await app.press("Unrolled ring as a table");
  const line = (text) => unrolled.getByRole("row").filter({ hasText: text }).getByRole("cell");
  await expect(line("A → E")).toHaveText(["A → E", "4 (−2)", "4 (+2)"]);
  await expect(line("link A–B")).toHaveText(["link A–B", "4 (−2)", "0 (−2)"]);
  await page.getByRole("slider", { name: "δ" }).press("Home");
  await expect(line("A → E")).toHaveText(["A → E", "6", "2"]);
});

test("the ring opens into it once by itself, and again on request", async ({ app, page }) => {
  await app.open("#example=towns");
  const opening = page.locator(".opening");
  await app.press("Go to the start");
  await expect(opening).toHaveCount(1);
  await expect(opening).toHaveCount(0);
  await app.press("Go to the end");
  await app.press("Go to the start");
  await expect(page.locator("svg.unrolled")).toBeVisible();
  expect(await opening.count()).toBe(0);
  await app.press("Unroll the ring");
  await expect(opening).toHaveCount(1);
});

test("with reduced motion it is open at once, and a step can still be scrubbed", async ({
  app,
  page,
}) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await app.open(PAIR, GIVEN);
  await app.press("Go to the start");
  await app.press("Unroll the ring");
  expect(await page.locator(".opening").count()).toBe(0);
  await app.goToScene("uncross");
  await beat(page).fill("23");
  await expect.poll(() => changesOn(page, "forward")).toEqual(["−1", "0", "0", "−1"]);
  await app.press("Show it again");
  expect(await beat(page).inputValue()).toBe("50");
});

test("on a large ring it shows the demands of the step, and its names stay inside it", async ({
  app,
  page,
}) => {
  await app.open(core(), { method: "round", start: "spread" });
  await app.goToScene("uncross");
  const unrolled = page.getByTestId("unrolled");
  await expect(unrolled.locator(".demand.acting")).toHaveCount(2);
  await expect(unrolled).toContainText(/\d+ of 182 demands/);
  const strays = await unrolled.locator("svg").evaluate((svg) => {
    const box = svg.getBoundingClientRect();
    const isOutside = ({ left, right }) => left < box.left - 1 || right > box.right + 1;
    return [...svg.querySelectorAll("text")]
      .filter((text) => isOutside(text.getBoundingClientRect()))
      .map((text) => text.textContent);
  });
  expect(strays).toEqual([]);
});

test("names stay text in it", async ({ app, page }) => {
  const odd = JSON.parse(JSON.stringify(PAIR).replaceAll('"A"', JSON.stringify(ODD_NAME)));
  const unrolled = await openAt(app, odd, "uncross");
  await expect(unrolled.locator("title").first()).toHaveText(`${ODD_NAME} → E`);
  await expect(page.locator("b", { hasText: /^東京$/ })).toHaveCount(0);
});

test("on a phone the running sum, the player and the words are in view while unsplitting", async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 375, height: 720 });
  await page.goto(`./${fragment(STAIRS, GIVEN)}`);
  await app.settled();
  await app.step.fill(String((await app.goToScene("unsplit")) - 1));
  for (const step of [1, 2]) {
    await app.button("Next step").click();
    await expect(app.narration).toContainText(`Unsplit ${step} of 4`);
    for (const part of [
      page.locator(".unrolled .sums"),
      app.button("Next step"),
      app.narration.getByRole("heading"),
    ])
      await expect(part).toBeInViewport({ ratio: 0.9 });
  }
});
