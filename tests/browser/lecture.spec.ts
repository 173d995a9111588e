// The projector, worked with a clicker's two keys.

import { course, PARTS } from "./support/course.ts";
import { expect, test } from "./support/page.ts";

test.use({ reducedMotion: "reduce" });

/** What the page says, piece by piece, and whether each is on the screen whole. Nothing while a part loads. */
function look() {
  if (!document.querySelector(".part .board")) return undefined;
  const top = document.querySelector(".lesson-bar").getBoundingClientRect().bottom;
  const isInView = (element) => {
    const box = element.getBoundingClientRect();
    return box.top >= top - 0.5 && box.bottom <= innerHeight + 0.5 && box.right <= innerWidth;
  };
  const pieces = ".words > :is(h2, p, table), .display, .argument li, .card, .moral, details > p";
  const said = [...document.querySelectorAll(`.part :is(${pieces})`)]
    .filter((piece) => piece.checkVisibility())
    .map((piece) => ({
      name: piece.matches(".card") ? piece.className : piece.textContent,
      inView: isInView(piece),
    }));
  const task = document.querySelector(".task");
  return {
    part: document.querySelector("[aria-current=step]").hash,
    said,
    task: task && { text: task.textContent, done: task.dataset.done, inView: isInView(task) },
    figureInView: isInView(document.querySelector(".board")),
    state: `${scrollY} ${document.querySelector("details")?.open} ${document.querySelector(".part").textContent}`,
  };
}

/** Presses a key, and waits for the page to answer it. */
async function click(page, key) {
  const before = await page.evaluate(look);
  await page.keyboard.press(key);
  await expect
    .poll(async () => (await page.evaluate(look))?.state ?? before.state, { intervals: [20] })
    .not.toBe(before.state);
  // Effects follow a paint.
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
  return page.evaluate(look);
}

async function project(app, place) {
  await course(app.page).open(place);
  await app.press("Projector");
  await expect(app.page.locator(".projector")).toBeVisible();
}

for (const [width, height] of [
  [1280, 720],
  [1024, 768],
]) {
  test(`one key gives the whole course, with all that each step says in view: ${width}×${height}`, async ({
    app,
    page,
  }) => {
    test.slow();
    await page.setViewportSize({ width, height });
    await project(app, "two-ways");
    const places = Object.entries(PARTS).flatMap(([slug, parts]) =>
      parts.map((part) => `#learn=${slug}&part=${part}`),
    );
    let now = await page.evaluate(look);
    for (const place of places) {
      expect(now.part).toBe(place);
      const seen = new Set();
      let last = now;
      for (; now.part === place; now = await click(page, "PageDown")) {
        for (const { name, inView } of now.said) if (inView) seen.add(name);
        const hasMoved = last.task && now.task.text !== last.task.text;
        if (hasMoved) expect(now.task.inView, `${place}: ${now.task.text}`).toBe(true);
        expect(now.figureInView, place).toBe(true);
        last = now;
        // The keys stop at the end of the course, which is its last proof.
        if (place === places.at(-1) && (await page.locator("details[open]").count())) break;
      }
      expect(last.task.done, place).toBe("true");
      expect(
        last.said.map(({ name }) => name).filter((name) => !seen.has(name)),
        place,
      ).toEqual([]);
    }
  });
}

test("the other key takes back a move, an answer and a page", async ({ app, page }) => {
  const { task, prediction, status } = course(page);
  await project(app, "unsplitting");
  const moves = [];
  while (moves.length < 4) {
    const { task: now } = await click(page, "PageDown");
    if (now && now.text !== moves.at(-1)) moves.push(now.text);
  }
  for (const earlier of moves.slice(0, -1).reverse()) {
    await page.keyboard.press("PageUp");
    await expect.poll(() => task.textContent()).toBe(earlier);
    await expect(status).toBeInViewport({ ratio: 1 });
  }
  await page.keyboard.press("PageUp");
  await expect(task).toHaveCount(0);
  await expect(prediction).toBeInViewport({ ratio: 1 });
  while ((await click(page, "PageUp")).part.includes("unsplitting"));
  await expect(page.getByRole("heading", { name: "Until all that is left" })).toBeVisible();
});

test("the keys work on after a slider or a field was touched, and after a reload", async ({
  app,
  page,
}) => {
  const { task, predict } = course(page);
  await project(app, "wilfong-winkler&part=rounding");
  await predict();
  const beat = task.getByRole("slider", { name: "Beat" });
  await app.step.click({ position: { x: 2, y: 10 } });
  await task.evaluate((card) => card.scrollIntoView({ block: "end" }));
  await page.keyboard.press("PageDown");
  await expect(app.step).toHaveValue("1");
  await beat.focus();
  await page.keyboard.press("ArrowRight");
  await expect(app.step).toHaveValue("2");

  await page.goto("./#learn=wilfong-winkler&part=unaided");
  await page.reload();
  await expect(page.locator(".projector")).toBeVisible();
  await task.getByRole("textbox").pressSequentially("12");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.type(".");
  await expect(task.getByRole("textbox")).toHaveValue("1.2");
  await page.keyboard.press("PageDown");
  await expect(task.getByRole("listitem")).toHaveText(/X = 4 shown/);

  await page.keyboard.press("Escape");
  await page.reload();
  await expect(task).toBeVisible();
  await expect(page.locator(".projector")).toHaveCount(0);
});
