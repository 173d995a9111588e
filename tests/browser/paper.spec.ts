// Handouts and worksheets, as the printer gets them.

import { getDocumentProxy } from "unpdf";
import { course, PARTS } from "./support/course.ts";
import { expect, test } from "./support/page.ts";

test.use({ reducedMotion: "reduce" });

const MARGIN_MM = 10;
const POINTS_PER_MM = 72 / 25.4;
const PIXELS_PER_MM = 96 / 25.4;
const PAPER_WIDTH_MM = { A4: 210, Letter: 215.9 };

/** Prints the page, checks that no text reaches into a side margin, and gives each page's text. */
async function printed(page, format) {
  const side = `${MARGIN_MM}mm`;
  const margin = { top: side, right: side, bottom: side, left: side };
  const pdf = await getDocumentProxy(new Uint8Array(await page.pdf({ format, margin })));
  const pages = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const sheet = await pdf.getPage(number);
    const { items } = await sheet.getTextContent();
    // The printer rounds its margins to whole pixels.
    const left = MARGIN_MM * POINTS_PER_MM - 1;
    const right = sheet.view[2] - left;
    const strays = items.filter(
      ({ str, transform, width }) =>
        str.trim() && (transform[4] < left || transform[4] + width > right),
    );
    expect(strays.map(({ str }) => str)).toEqual([]);
    pages.push(items.map(({ str }) => str).join(""));
  }
  return pages;
}

/** The texts of the drawings that stick out of the box that clips them, or out of the window. */
function clippedTexts() {
  const texts = [...document.querySelectorAll(".handout svg text")];
  const isClipped = (text) => {
    const own = text.getBoundingClientRect();
    const box = text.closest(".ring-box, .chart-body, .track-chart").getBoundingClientRect();
    const right = Math.min(box.right, innerWidth);
    return own.left < box.left - 1 || own.right > right + 1 || own.bottom > box.bottom + 1;
  };
  return texts
    .filter((text) => text.textContent && isClipped(text))
    .map((text) => text.textContent);
}

/** A printer lays the page out anew and runs no script in between, so the drawings must not be told of it. */
async function expectPrintsWhole(page) {
  const window = page.viewportSize();
  const article = page.getByRole("article");
  await page.evaluate(() => (globalThis.printing = true));
  await page.emulateMedia({ media: "print" });
  for (const [format, width] of Object.entries(PAPER_WIDTH_MM)) {
    await page.setViewportSize({
      ...window,
      width: Math.floor((width - 2 * MARGIN_MM) * PIXELS_PER_MM),
    });
    expect(await page.evaluate(clippedTexts), format).toEqual([]);
    // A printer shrinks a page that is too wide, which the PDF would hide.
    const overhang = () => document.documentElement.scrollWidth - innerWidth;
    expect(await page.evaluate(overhang), format).toBeLessThanOrEqual(0);

    // Every running sum and every load must reach the paper.
    await page.setViewportSize(window);
    const paper = (await printed(page, format)).join("");
    const shown = await article.locator(".sums .value, .foot .load text").allTextContents();
    expect(shown.filter((figure) => !paper.includes(figure))).toEqual([]);
  }
  await page.emulateMedia({ media: null });
}

test.beforeEach(({ page }) =>
  page.addInitScript(() => {
    const Observer = ResizeObserver;
    globalThis.ResizeObserver = class extends Observer {
      constructor(hear) {
        super((...news) => globalThis.printing || hear(...news));
      }
    };
  }),
);

for (const [slug, parts] of Object.entries(PARTS)) {
  test(`the handout of ${slug} prints on A4 and Letter with nothing clipped`, async ({ page }) => {
    await course(page).open(`${slug}&part=${parts.at(-1)}&handout`);
    await expectPrintsWhole(page);
  });
}

test("so do a planner's ring and its worksheet, and a handout that is printed from a phone", async ({
  app,
  page,
}) => {
  await app.open("#example=towns");
  await page.goto("./#learn=by-hand&handout");
  await expect(page.locator(".unrolled .sums").first()).toBeVisible();
  await expectPrintsWhole(page);
  await course(page).open("by-hand&worksheet");
  await expectPrintsWhole(page);
  await page.setViewportSize({ width: 375, height: 667 });
  await course(page).open("unsplitting&handout");
  await expectPrintsWhole(page);
});

test("the proof at the end of a handout reads as five numbered paragraphs", async ({ page }) => {
  await course(page).open("wilfong-winkler&part=proof&handout");
  const points = page.locator(".argument > li");
  await expect(points).toHaveCount(5);
  for (const point of await points.all()) await expect(point).toHaveCSS("display", "list-item");
  expect((await printed(page, "A4")).join("")).toContain("Uncrossing raises no load, and keeps");
});

test("a handout ends with the answer that its lesson asks for", async ({ app, page }) => {
  const { open, predict, task } = course(page);
  const figureIn = async (words) => /(?:α=|cost (?:is|of) )([\d.]*\d)/.exec(await words)[1];
  for (const place of ["two-ways&part=detours", "two-ways&part=partition", "circuits&part=buy"]) {
    await open(place);
    await predict();
    const goal = await figureIn(task.locator("> p").first().textContent());
    await app.press("Handout");
    expect(await figureIn(page.locator("[data-kind=result]").textContent()), place).toBe(goal);
  }
});

test("a worksheet has blanks on one page, and on the next a key that the exercise accepts", async ({
  app,
  page,
}) => {
  const { open, enter, pick, status } = course(page);
  await open("wilfong-winkler&part=unaided&seed=7&handout");
  await app.press("Worksheet");
  const [sheet, key] = ["Worksheet", "Key"].map((name) => page.getByRole("region", { name }));
  await expect(sheet.locator(".blank").first()).toBeVisible();
  expect((await sheet.locator(".blank").allTextContents()).join("")).toBe("");
  const rowsOf = (name) =>
    key
      .getByRole("table", { name })
      .locator("tbody tr")
      .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
  const [[, total], [, bound]] = await rowsOf("Before you round");
  const [trades, stairs] = [await rowsOf("Uncross"), await rowsOf("Unsplit")];

  for (const format of Object.keys(PAPER_WIDTH_MM)) {
    const pages = await printed(page, format);
    expect(pages.map((text) => text.includes("the key"))).toEqual([false, true]);
  }
  await expectPrintsWhole(page);

  await open("wilfong-winkler&part=unaided&seed=7");
  await enter("X", total);
  await enter("⌈L⌉", bound);
  for (const [pair, , delta] of trades) {
    await pick(...pair.split(" and "));
    await enter("δ", delta);
  }
  await app.press("Go on to unsplitting");
  for (const row of stairs) await enter("S", row.at(-1));
  expect([trades.length >= 2, stairs.length >= 4]).toEqual([true, true]);
  const steps = 2 + trades.length + stairs.length;
  await expect(status).toContainText(`the optimum. ${steps} of ${steps} steps were right`);
});
