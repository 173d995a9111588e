import AxeBuilder from "@axe-core/playwright";
import { expect, fragment, ODD_NAME, SQUARE, test } from "./support/page.ts";

// These names stand in links and in stored progress, so they may never change.
const PARTS = {
  "two-ways": ["loads", "detours", "partition"],
  splitting: ["shares", "prices", "triangle"],
  uncrossing: ["pairs", "amount"],
  unsplitting: ["band", "runs"],
  "wilfong-winkler": ["miss", "flush", "exact"],
  "worst-case": ["trap", "limit"],
  "big-demands": ["sets", "epsilon"],
  circuits: ["reduce", "buy"],
};

test.use({ reducedMotion: "reduce" });

function course(page) {
  const [prediction, task] = ["Predict", "Try it"].map((name) => page.getByRole("group", { name }));
  const [choices, show] = [prediction.getByRole("button"), task.getByRole("button", { name: /Show me|Go to the end/ })];
  return {
    prediction,
    task,
    choices,
    async open(place) {
      await page.goto("about:blank");
      await page.goto(`./#learn=${place}`);
      await expect(page.getByTestId("ring").first()).toBeVisible();
    },
    async finish() {
      await expect(async () => {
        if ((await task.getAttribute("data-done")) !== "true") await show.click();
        expect(await task.getAttribute("data-done")).toBe("true");
      }).toPass({ intervals: [50] });
    },
  };
}

for (const [slug, parts] of Object.entries(PARTS)) {
  test(`the lesson ${slug} can be finished with right answers and with wrong ones`, async ({ app, page }) => {
    const { open, prediction, task, choices, finish } = course(page);
    for (const [wanted, seed] of [
      ["Right.", 1],
      ["Not so.", 2],
    ]) {
      await page.goto("./");
      await page.evaluate(() => localStorage.clear());
      for (const part of parts) {
        await open(`${slug}&part=${part}&seed=${seed}`);
        await expect(task).toHaveCount(0);
        await choices.first().click();
        const looks = await choices.evaluateAll((all) => all.map((button) => button.classList.contains("right")));
        expect(looks).toEqual(expect.arrayContaining([true, false]));
        await open(`${slug}&part=${part}&seed=${seed}`);
        await choices.nth(looks.indexOf(wanted === "Right.")).press("Enter");
        await expect(prediction.getByRole("status")).toContainText(wanted);
        await finish();
        await expect(page.locator(".moral")).toBeVisible();
        expect(await page.getByRole("article").textContent()).not.toMatch(/NaN|undefined|\[object/);
      }
      await page.getByRole("link", { name: "Lessons" }).click();
      await expect(page.getByRole("listitem").filter({ hasText: "done" })).toHaveCount(1);
      await expect(app.alert).toHaveCount(0);
    }
  });
}

test("Continue leads through every part of every lesson", async ({ page }) => {
  await course(page).open("two-ways");
  for (const [slug, parts] of Object.entries(PARTS)) {
    for (const [index, part] of parts.entries()) {
      await expect(page).toHaveURL(new RegExp(`#learn=${slug}${index ? `&part=${part}` : ""}$`));
      await expect(page.locator("[aria-current=step]")).toHaveAttribute("href", new RegExp(`part=${part}$`));
      await page.locator(".onward button").last().click();
    }
  }
  await expect(page.getByText(/Wilfong and P\. Winkler.*Becker.*Khanna/)).toBeVisible();
});

test("flipping by hand reaches the optimum, by the list or on the ring", async ({ app, page }) => {
  const { open, choices, task } = course(page);
  await open("two-ways&part=detours");
  await choices.first().click();
  const flips = task.getByRole("button", { name: /goes/ });
  const before = await flips.first().textContent();
  await app.clickOn("demand", 0);
  await expect(flips.first()).not.toHaveText(before);
  // A Gray code visits every routing.
  for (let step = 1; step < 32 && (await task.getAttribute("data-done")) !== "true"; step++) {
    await flips.nth(Math.log2(step & -step)).click();
  }
  await expect(task.getByRole("status")).toContainText("Done.");
});

test("a pair that is not parallel is shown to raise a load, and taken back", async ({ app, page }) => {
  const { open, choices, task } = course(page);
  await open("uncrossing");
  await choices.first().click();
  const move = async (choice) => {
    for (const name of (await choice.first().textContent()).split(" and "))
      await task.getByRole("button", { name }).click();
    await app.button("Move traffic").click();
  };
  await move(choices.and(page.locator(":not(.right)")));
  await expect(task.getByRole("status")).toContainText(/Not so.*adds \d to the (forward|backward) edge/);
  await expect(app.ring.getByText(/^\+\d/).first()).toBeVisible();
  await move(choices.and(page.locator(".right")));
  await expect(task.getByRole("status")).toContainText("no load rose. 3 demands still split");
  await expect(app.ring.getByText(/^\+\d/)).toHaveCount(0);
});

test("a direction that leaves the band is refused with its sum", async ({ app, page }) => {
  const { open, choices, task } = course(page);
  await open("unsplitting");
  await choices.first().click();
  let refused = 0;
  for (let step = 0; step < 5; step++) {
    await app.press("Send it forward");
    if (!/Not so.*outside/.test(await task.getByRole("status").textContent())) continue;
    refused++;
    await app.press("Send it backward");
  }
  expect(refused).toBeGreaterThan(0);
  await expect(task.getByRole("status")).toContainText("Every demand is whole");
  await page.getByText("Proof:").click();
  await expect(page.locator("details math").first()).toBeVisible();
});

test("three prices, set by hand, prove the triangle's bound", async ({ page }) => {
  const { open, choices, task } = course(page);
  await open("splitting&part=triangle");
  await choices.first().click();
  for (const name of ["A → B", "A → C"]) await task.getByRole("button", { name }).click();
  await expect(task.getByRole("status")).toContainText("α≥1.000");
  await task.getByRole("button", { name: "B → C" }).click();
  await expect(task.getByRole("status")).toContainText(/Done.*α≥1\.333/);
});

test("Another one makes an exercise that its link opens again, and the editor takes", async ({ app, page }) => {
  const { open, choices } = course(page);
  await open("two-ways&part=partition");
  const words = page.locator(".words p").first();
  const first = await words.textContent();
  await app.press("Another one");
  await expect(words).not.toHaveText(first);
  const other = await words.textContent();
  await app.press("Share");
  const link = await app.field("Link").inputValue();
  await open(`${link.split("#learn=")[1].replaceAll("&", "%26")}.`);
  await expect(words).toHaveText(other);
  await choices.first().click();
  const alpha = Number(/α=([\d.]+\d)/.exec(await page.locator(".task > p").first().textContent())[1]);
  await app.press("Open in the editor");
  await app.settled();
  expect(await app.figure()).toBeGreaterThanOrEqual(alpha - 1e-3);
  await expect(page).toHaveTitle(/Why it is hard/);
});

test("the editor's ring, or a cycle of circuits, can be worked by hand and set by link", async ({ app, page }) => {
  const { task, finish } = course(page);
  const odd = {
    ...SQUARE,
    nodes: ["A", "B", "C", "D", ODD_NAME],
    demands: [...SQUARE.demands, { from: ODD_NAME, to: "B", value: 5 }],
  };
  for (const ring of ["#example=towns", "#example=circuits", "#example=backbone", fragment(odd)]) {
    await app.open(ring);
    await app.press("Learn");
    await page.getByRole("link", { name: "work the editor's ring by hand" }).click();
    for (const title of ["Flip demands", "Prove the bound", "Uncross", "Unsplit"]) {
      await page.getByRole("link", { name: title }).click();
      await expect(page.getByRole("heading", { name: title, exact: true })).toBeVisible();
      await finish();
    }
  }
  await page.getByRole("link", { name: "Flip demands" }).click();
  await expect(task).toContainText(ODD_NAME);
  await app.press("Share");
  const link = await app.field("Link").inputValue();
  await app.open("#example=triangle");
  await page.goto(link);
  await expect(task).toContainText(ODD_NAME);
});

test("stored progress of the first version opens", async ({ page }) => {
  await page.goto("./");
  const done = ["uncrossing/pairs", "uncrossing/amount", "uncrossing", "circuits/buy"];
  await page.evaluate((text) => localStorage.setItem("ringroute/1/course", text), JSON.stringify({ done }));
  await page.goto("about:blank");
  await page.goto("./#learn");
  await expect(page.getByRole("listitem").filter({ hasText: "done" })).toContainText("Uncrossing");
  await expect(page.getByRole("listitem").filter({ hasText: "begun" })).toContainText("From circuits");
});

test("a link to no lesson says so", async ({ app, page }) => {
  for (const [place, cause] of [
    ["nothing", "no lesson named"],
    ["uncrossing&part=x", "no part named"],
    ["uncrossing&seed=-1", "seed"],
  ]) {
    await page.goto(`./#learn=${place}`);
    await expect(app.alert).toContainText(cause);
  }
});

test("the projector has large type, and the arrows step the player and then the parts", async ({ app, page }) => {
  const { open, choices } = course(page);
  await open("wilfong-winkler");
  const size = () =>
    page
      .locator(".words p")
      .first()
      .evaluate((words) => Number.parseFloat(getComputedStyle(words).fontSize));
  const small = await size();
  await app.press("Projector");
  await expect.poll(size).toBeGreaterThan(1.3 * small);
  await choices.first().click();
  const last = Number(await app.step.getAttribute("max"));
  for (let step = 1; step <= last; step++) {
    await page.keyboard.press("ArrowRight");
    await expect(app.step).toHaveValue(String(step));
  }
  await page.keyboard.press("ArrowRight");
  await expect(page.getByRole("heading", { name: "Flush routings" })).toBeVisible();
  await page.keyboard.press("Escape");
  await expect.poll(size).toBe(small);
});

test("a run prints as a handout with every step", async ({ app, page }) => {
  await app.open("#example=towns");
  const steps = Number(await app.step.getAttribute("max")) + 1;
  await app.press("Learn");
  await page.getByRole("link", { name: "print its run as a handout" }).click();
  await expect(app.ring).toHaveCount(steps);
  await expect(app.narration).toHaveCount(steps);
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("button").filter({ visible: true })).toHaveCount(0);
});

test("a first visit offers a tour that drives the page, in under a minute, once", async ({ app, page }) => {
  await page.clock.install();
  await app.open();
  await app.press("Take the tour");
  const tour = page.getByRole("region", { name: "Tour" });
  await expect(app.narration).toHaveAttribute("data-kind", "start");
  for (const kind of ["relax", "uncross", "unsplit", "result"]) {
    await page.clock.fastForward(8000);
    await expect(app.narration).toHaveAttribute("data-kind", kind);
  }
  await app.press("Go on");
  await expect(page.getByTestId("prices")).toBeVisible();
  await page.clock.fastForward(8000);
  await expect(tour).toContainText("7 of 7");
  await app.press("End the tour");
  await app.open();
  await expect(app.button("Take the tour")).toHaveCount(0);
});

test("a lesson's code is fetched only when it is opened", async ({ app, page }) => {
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  await app.open();
  expect(fetched.join()).not.toMatch(/learn|uncrossing|Tour/);
  await course(page).open("uncrossing");
  expect(fetched.join()).toMatch(/assets\/uncrossing-/);
  expect(fetched.join()).not.toMatch(/worst-case/);
});

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 375],
]) {
  test(`the course has no axe violation and no sideways scroll: ${colorScheme}, ${width} px`, async ({ page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 700 });
    const { open, choices, finish } = course(page);
    const check = async (where) => {
      const { violations } = await new AxeBuilder({ page }).analyze();
      expect(violations.map(({ id, nodes }) => `${where}: ${id} at ${nodes.map((node) => node.target)}`)).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), where).toBeLessThanOrEqual(width);
    };
    for (const [slug, parts] of Object.entries(PARTS)) {
      for (const part of parts) {
        await open(`${slug}&part=${part}`);
        await choices.first().click();
        await finish();
        for (const proof of await page.getByText("Proof:").all()) await proof.click();
        await check(part);
      }
    }
    await page.getByRole("button", { name: "Projector" }).click();
    await check("projector");
    await open("uncrossing&handout");
    await check("handout");
    await page.getByRole("link", { name: "Lessons" }).click();
    await check("contents");
    await page.getByRole("button", { name: "take the tour" }).click();
    await page.getByRole("button", { name: "Hold" }).click();
    await check("tour");
  });
}
