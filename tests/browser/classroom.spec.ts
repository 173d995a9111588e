// What a teacher does with the course: the core, a ring of their own, and an exercise on a course page.

import { course } from "./support/course.ts";
import { expect, fragment, ODD_NAME, SQUARE, test } from "./support/page.ts";

test.use({ reducedMotion: "reduce" });

const OTHER = { ...SQUARE, name: "Other", nodes: ["A", "B", "C", "D", "E"] };

async function workByHand(app, ring) {
  await app.open(ring);
  await app.press("Learn");
  await app.page.getByRole("link", { name: "work the editor's ring by hand" }).click();
  await expect(course(app.page).task).toBeVisible();
}

/** Shows some HTML as a course page would, and gives the frame in it. */
async function coursePage(page, site, html) {
  const address = new URL("/course-page", site.url).href;
  await page.route(address, (route) =>
    route.fulfill({ contentType: "text/html; charset=utf-8", body: html }),
  );
  await page.goto(address);
  return page.frameLocator("iframe");
}

test("the core leads through its nine parts to the unaided exercise, and can be taken up again", async ({
  app,
  page,
}) => {
  const { predict, finish } = course(page);
  await page.goto("./#learn");
  await expect(page.getByRole("heading", { name: "The core: about 30 minutes" })).toBeVisible();
  await page.getByRole("link", { name: "Start the core" }).click();
  for (const part of ["loads", "shares", "pairs", "amount", "band", "runs", "total", "proof"]) {
    await expect(page.locator("[aria-current=step]")).toHaveAttribute(
      "href",
      new RegExp(`part=${part}&core$`),
    );
    await predict();
    await finish();
    await app.press("Continue");
  }
  await page.getByRole("link", { name: "Lessons" }).click();
  await page.reload();
  await page.getByRole("link", { name: "Go on with “On your own”" }).click();
  await finish();
  await app.press("Finish");
  await expect(page.getByText("You have finished it.")).toBeVisible();
});

test("a ring of one's own stays in the address, and keeps its own ticks", async ({ app, page }) => {
  const { finish, task } = course(page);
  const ticked = page.getByRole("link", { name: /, done$/ });
  await workByHand(app, SQUARE);
  await finish();
  await app.press("Continue");
  await expect(page.getByRole("heading", { name: "Prove the bound" })).toBeVisible();
  await expect(ticked).toHaveCount(1);
  const address = page.url();

  await workByHand(app, OTHER);
  await expect(page.getByRole("article")).toContainText("“Other”");
  await expect(ticked).toHaveCount(0);

  await page.goto(address);
  await page.reload();
  await expect(task).toBeVisible();
  await expect(ticked).toHaveCount(1);
  await app.press("Back");
  await expect(page.getByRole("article")).toContainText("“Square”");
  await app.press("Open in the editor");
  await expect(page).toHaveTitle(/^Square/);

  await page.goto(address.replace(/ring=v1=.{8}/, "ring=v1="));
  await expect(app.alert).toContainText("The ring could not be opened");
});

test("a released link to a ring of one's own opens it, also after Continue and a reload", async ({
  app,
  page,
}) => {
  await page.goto(`./${fragment(OTHER, { lesson: "by-hand&part=flip" })}`);
  await app.press("Continue");
  await expect(page.getByRole("heading", { name: "Prove the bound" })).toBeVisible();
  const address = page.url();
  await app.open(SQUARE);
  await page.goto(address);
  await page.reload();
  await expect(course(page).task.getByRole("button", { name: "D–E" })).toBeVisible();
});

test("Share gives code that puts one live exercise on a course page", async ({
  app,
  page,
  site,
}) => {
  await course(page).open("two-ways&part=partition&seed=17");
  const words = await page.locator(".words p").first().textContent();
  await app.press("Share");
  const frame = await coursePage(page, site, await app.field("Embed code").inputValue());
  await expect(frame.locator(".words p").first()).toHaveText(words);
  await frame.getByRole("button", { name: "Yes" }).click();
  await frame.getByRole("button", { name: "Show me" }).click();
  await expect(frame.locator(".moral")).toBeVisible();
  await expect(frame.getByRole("button", { name: /Continue|Import|Projector/ })).toHaveCount(0);
  expect(await page.evaluate(() => localStorage.getItem("ringroute/1/course"))).toBeNull();
});

test("the code carries a ring of one's own, whose name stays text", async ({ app, page, site }) => {
  await app.open({ ...OTHER, name: ODD_NAME });
  await app.press("Share");
  const ringCode = await app.field("Embed code").inputValue();
  await page.goto("./#learn=by-hand");
  await expect(course(page).task).toBeVisible();
  await app.press("Share");
  const taskCode = await app.field("Embed code").inputValue();

  const player = await coursePage(page, site, ringCode);
  await expect(player.getByRole("button", { name: "Next step" })).toBeVisible();
  await expect(page.locator("body > *")).toHaveAttribute("title", ODD_NAME);
  const exercise = await coursePage(page, site, taskCode);
  await expect(exercise.getByRole("article")).toContainText(ODD_NAME);
});

test("any price can be typed, and the feedback counts the base load", async ({ app, page }) => {
  const { task, status } = course(page);
  await workByHand(app, { ...SQUARE, base_load: 2 });
  await expect(status).toContainText("It carries 12 on a capacity of 10: 2 of base load, 6 of");
  await app.press("Continue");
  await task.getByRole("button", { name: "A–B" }).click();
  await task.getByRole("button", { name: "A–D" }).click();
  await app.type("Price of the forward edge A–B", "2");
  await expect(status).toContainText("pays 16, of which base load pays 6");
  await expect(status).toContainText("take in 30");
  await app.type("Price of the forward edge A–B", "-1");
  await expect(app.alert).toBeVisible();
});

test("a ring with a demand that has no path is refused with the reason", async ({ app, page }) => {
  const cut = [
    ["A", "B"],
    ["C", "D"],
  ];
  await page.goto(`./${fragment({ ...SQUARE, cut }, { lesson: "by-hand" })}`);
  await expect(app.alert).toContainText("no path");
});

test("a long list of choices is shown whole", async ({ app, page }) => {
  await workByHand(app, "#example=backbone");
  const list = course(page).task.locator(".choices");
  expect(await list.getByRole("button").count()).toBeGreaterThan(20);
  expect(await list.evaluate((box) => box.scrollHeight - box.clientHeight)).toBe(0);
});

for (const [width, height] of [
  [375, 667],
  [667, 375],
]) {
  test(`on a phone a control and its figure stay in view together: ${width}×${height}`, async ({
    page,
  }) => {
    await page.setViewportSize({ width, height });
    const { predict, task } = course(page);
    for (const [place, figure] of [
      ["splitting&part=prices", ".ring"],
      ["wilfong-winkler&part=total", ".under"],
      ["unsplitting", ".unrolled"],
    ]) {
      await page.goto("about:blank");
      await page.goto(`./#learn=${place}`);
      await predict();
      const control = task.locator("button, input").first();
      await control.click();
      await expect(page.locator(figure)).toBeInViewport({ ratio: 0.99 });
      const isUncovered = (own) => {
        const { x, y, width, height } = own.getBoundingClientRect();
        return own.contains(document.elementFromPoint(x + width / 2, y + height / 2));
      };
      expect(await control.evaluate(isUncovered), place).toBe(true);
    }
  });
}

test("the diameters' cuts add up to what the prices prove", async ({ page }) => {
  const { open, predict, task, status } = course(page);
  await open("splitting&part=diameter");
  await predict();
  await expect(page.locator(".dial .parted")).toHaveCount(4);
  await task.getByRole("slider", { name: "Position" }).press("End");
  await expect(page.locator(".dial .parted")).toHaveCount(2);
  const carried = task.getByRole("row", { name: "Must carry" }).getByRole("cell");
  await expect(carried).toHaveText(["18", "5", "7", "8", "8", "8", "54"]);
  await expect(status).toContainText(/Done.*54 on 120.*number 1 has 18 on 20/);
});

test("the tour does not say that a ring fits when it does not", async ({ app, page }) => {
  await app.open();
  await app.press("Take the tour");
  const tour = page.getByRole("region", { name: "Tour" });
  for (let stop = 0; stop < 4; stop++) await app.press("Go on");
  await expect(tour).toContainText("Now the traffic fits");
  await page.getByRole("slider", { name: "Scale all traffic" }).press("End");
  await expect(tour).toContainText("this traffic does not fit");
});

test("a change of load is never written with fewer digits than it has", async ({ app, page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  const nodes = ["A", "B", "C", "D", "E", "F", "G"];
  const demands = [{ from: "A", to: "D", value: 27, share: 0.5 }];
  await app.open({ nodes, capacity: 100, demands }, { method: "round", start: "given" });
  await app.goToScene("unsplit");
  await expect(page.locator(".foot.forward .changes .rise text")).toHaveText([/^\+13\.5$/]);
});

test("the scheme's band is as wide as the largest demand that it rounds", async ({ app, page }) => {
  const demands = [40, 6, 4].map((value) => ({ from: "A", to: "C", value }));
  const uneven = { ...SQUARE, capacity: { forward: 45, backward: 7 }, demands };
  await app.open(uneven, { method: "scheme", epsilon: 0.3 });
  await app.goToScene("unsplit");
  await expect(app.narration).toContainText("−3<S≤3");
  await expect(page.locator(".sums .scale")).toHaveText(["−3", "3"]);
});

test("work within a part outlasts a look back, the handout and a reload, until it is started again", async ({
  app,
  page,
}) => {
  await course(page).open("wilfong-winkler&part=unaided");
  const steps = page.getByRole("list", { name: "Your steps" }).getByRole("listitem");
  for (let step = 0; step < 4; step++) await app.press("Show me");
  await expect(steps).not.toHaveCount(0);
  const [done, goal] = [await steps.allTextContents(), page.locator(".task > p").first()];
  const asked = await goal.textContent();

  const detours = [
    async () => {
      await app.press("Back");
      await expect(steps).toHaveCount(0);
      await app.press("Continue");
    },
    async () => {
      await app.press("Handout");
      await expect(steps).toHaveCount(0);
      await app.press("Handout");
    },
    () => page.reload(),
  ];
  for (const detour of detours) {
    await detour();
    await expect(steps).toHaveText(done);
    await expect(goal).toHaveText(asked);
  }

  await app.press("Start again");
  await page.reload();
  await expect(goal).toContainText("forward total");
  await expect(steps).toHaveCount(0);
});
