import { expectNoViolation } from "./support/axe.ts";
import { course, PARTS, UNASKED } from "./support/course.ts";
import { expect, fragment, ODD_NAME, SQUARE, test } from "./support/page.ts";

test.use({ reducedMotion: "reduce" });

for (const [slug, parts] of Object.entries(PARTS)) {
  test(`the lesson ${slug} can be finished with right answers and with wrong ones`, async ({
    app,
    page,
  }) => {
    const { open, prediction, task, choices, marks, finish } = course(page);
    for (const [wanted, seed] of [
      ["Right.", 1],
      ["Not so.", 2],
    ]) {
      await page.goto("./");
      await page.evaluate(() => localStorage.clear());
      for (const part of parts) {
        await open(`${slug}&part=${part}&seed=${seed}`);
        if (!UNASKED.includes(part)) {
          await expect(task).toHaveCount(0);
          const looks = await marks();
          await open(`${slug}&part=${part}&seed=${seed}`);
          await choices.nth(looks.indexOf(wanted === "Right.")).press("Enter");
          await expect(prediction.getByRole("status")).toContainText(wanted);
        }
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

test("on other seeds too each question has a right answer and a wrong one", async ({ page }) => {
  test.slow();
  const { turnTo, marks, prediction } = course(page);
  for (const seed of [3, 4, 17, 4294967295]) {
    for (const [slug, parts] of Object.entries(PARTS)) {
      for (const part of parts.filter((part) => !UNASKED.includes(part))) {
        await turnTo(`${slug}&part=${part}&seed=${seed}`);
        expect(await marks(), `${part} ${seed}`).toEqual(expect.arrayContaining([true, false]));
        await expect(prediction).not.toContainText(/NaN|undefined/);
      }
    }
  }
});

test("released links to the lesson on Wilfong and Winkler open the rings that they did", async ({
  app,
  page,
}) => {
  const { open, predict, finish } = course(page);
  for (const part of ["miss", "flush", "exact"]) {
    await open(`wilfong-winkler&part=${part}`);
    await predict();
    await finish();
    await expect(page.locator(".moral")).toBeVisible();
  }
  await app.press("Open in the editor");
  await app.settled();
  expect((await app.instance()).demands.map(({ from, to }) => from + to).join()).toBe(
    "FH,FI,GJ,HE,IG,JF,JH",
  );
  await open("wilfong-winkler&seed=17");
  await expect(page.locator("[aria-current=step]")).toHaveAttribute("href", /part=miss&seed=17$/);
});

test("Continue leads through every part of every lesson", async ({ page }) => {
  await course(page).open("two-ways");
  for (const [slug, parts] of Object.entries(PARTS)) {
    for (const [index, part] of parts.entries()) {
      await expect(page).toHaveURL(new RegExp(`#learn=${slug}${index ? `&part=${part}` : ""}$`));
      await expect(page.locator("[aria-current=step]")).toHaveAttribute(
        "href",
        new RegExp(`part=${part}$`),
      );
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

test("a tie for the best flip is answered with each of its demands", async ({ page }) => {
  const { turnTo, marks, choices, prediction } = course(page);
  for (let seed = 1; ; seed++) {
    await turnTo(`two-ways&part=detours&seed=${seed}`);
    if ((await marks()).filter(Boolean).length > 1) break;
  }
  for (const label of await choices.and(page.locator(".right")).allTextContents())
    await expect(prediction.getByRole("status")).toContainText(label.split(" (")[0]);
});

test("dragging δ raises a load for a pair that crosses, and none for a parallel one", async ({
  app,
  page,
}) => {
  const { open, predict, task, status, pick, unrolled, changes } = course(page);
  await open("uncrossing");
  await predict();
  const delta = task.getByRole("slider", { name: "δ" });
  await pick("G → K", "I → E");
  await delta.press("End");
  await expect(status).toContainText(/G.→.K and I.→.E cross\. The forward edge G–H would gain/);
  expect(await changes("forward")).toEqual(["+2", "+2", "0", "0", "−2"]);
  const colours = await Promise.all(
    ["rise", "fall"].map((look) =>
      unrolled
        .locator(`.${look} text`)
        .first()
        .evaluate((text) => getComputedStyle(text).fill),
    ),
  );
  expect(colours[0]).not.toBe(colours[1]);
  await pick("I → E", "H → J");
  await delta.press("ArrowRight");
  await expect(delta).toHaveAttribute("aria-valuetext", "0.5");
  expect(await changes("forward")).toEqual(["−0.5", "0", "0", "−0.5"]);
  await expect(status).toContainText(/Done.*no load rises/);
  await expect(app.ring.getByText(/^\+\d/)).toHaveCount(0);
});

test("uncrossing by hand refuses a crossing pair and a wrong δ, and can be replayed", async ({
  page,
}) => {
  const { open, predict, task, status, pick, enter, changes } = course(page);
  await open("uncrossing&part=amount");
  await predict();
  for (const [typed, cause] of [
    ["5", "does not have 5 going backward"],
    ["1", "leaves both split"],
    ["-3", "above 0"],
  ]) {
    await enter("δ", typed);
    await expect(status).toContainText(new RegExp(`Not so.*${cause}`));
  }
  await enter("δ", "three");
  await expect(task.getByRole("alert")).toContainText("Type a number");
  await enter("δ", "3");
  await expect(status).toContainText("no load rose. 3 demands still split");
  await task.getByRole("slider", { name: "Beat" }).press("Home");
  await expect.poll(() => changes("forward")).toEqual(["0", "0", "0", "0"]);
  await task.getByRole("button", { name: "Show it again" }).click();
  await expect.poll(() => changes("forward")).toEqual(["−3", "0", "0", "−3"]);
  await pick("G → K", "I → E");
  await enter("δ", "2");
  await expect(status).toContainText(/Not so.*cross.*taken back/);
  await pick("I → E", "J → E");
  await enter("δ", "2");
  await expect(status).toContainText(/Done.*No parallel pair is left/);
});

test("a run that wraps is found by its column, and read off three values of the sum", async ({
  page,
}) => {
  const { open, predict, status, unrolled } = course(page);
  await open("unsplitting&part=runs");
  await expect(unrolled.locator(".changes").first()).toBeHidden();
  await predict();
  await expect(unrolled.locator("rect.bracket")).toHaveCount(1);
  const column = await unrolled.locator(".foot.forward .changes path").first().boundingBox();
  await page.mouse.click(column.x + column.width / 2, column.y + column.height / 2);
  await expect(unrolled.locator("rect.bracket")).toHaveCount(2);
  await expect(unrolled.locator(".reading p")).toHaveText("Safter−Sbefore+Slast =4−(−3)+(−3)=+4");
  await expect(status).toContainText(/Done.*E–F changed by \+4/);
});

test("Wilfong and Winkler's lesson keeps one split routing, whose largest load is not whole", async ({
  app,
  page,
}) => {
  const { open, predict, task, status, unrolled } = course(page);
  await open("wilfong-winkler&part=total");
  await predict();
  const total = task.getByRole("slider", { name: "Forward total" });
  await total.press("ArrowLeft");
  await expect(status).toContainText("not flush");
  await total.press("ArrowLeft");
  await expect(status).toContainText(/Done.*X=4 the largest load is 1\.8/);
  const lanes = () =>
    app.ring.locator(".chord").evaluateAll((all) => all.map((chord) => chord.classList.value));
  const found = await lanes();
  await app.press("Continue");
  await expect(page.locator(".argument li")).toHaveCount(5);
  await expect(page.locator(".argument")).toContainText(
    "starts at 1.8, stays below 2.8, and ends at 2 or less",
  );
  expect(await lanes()).toEqual(found);
  await predict();
  await app.press("Go to the end");
  const figures = async (line) =>
    (await unrolled.locator(`.${line} text`).allTextContents()).map(Number);
  await expect(app.narration).toContainText("to S=0,");
  const [loads, bounds] = [await figures("load"), await figures("bounds")];
  expect(loads).toHaveLength(12);
  expect(loads.filter((load, edge) => !Number.isInteger(load) || load > bounds[edge])).toEqual([]);
});

for (const [width, height] of [
  [1280, 720],
  [375, 667],
]) {
  test(`the whole exercise is typed and marked, with its feedback and the sum in view: ${width} px`, async ({
    app,
    page,
  }) => {
    await page.setViewportSize({ width, height });
    const { open, task, status, pick, enter, unrolled } = course(page);
    await open("wilfong-winkler&part=whole");
    await expect(unrolled.locator(".demand.split")).toHaveCount(6);
    await enter("⌈L⌉", "1.8");
    await expect(status).toContainText(/Not so.*round it up/);
    await enter("⌈L⌉", "2");
    await pick("H → E", "I → E");
    await enter("δ", "2/5");
    await app.press("Go on to unsplitting");
    for (const [sum, answer] of [
      ["0.6", /Not so.*outside/],
      ["0.1", /Not so.*Neither way/],
      ["−0.4", /Now S=−0.4/],
      ["0,2", /Now S=0.2/],
      ["-1/5", /Now S=−0.2/],
      [".4", /Now S=0.4/],
      ["0", /Done.*largest load is 2: the optimum\. 5 of 7 steps/],
    ]) {
      await enter("S", sum);
      await expect(status).toContainText(answer);
      await expect(status).toBeInViewport({ ratio: 1 });
      // The browser measures a drawing in single precision.
      await expect(unrolled.locator(".sums")).toBeInViewport({ ratio: 1 - 1e-6 });
    }
    await expect(task.getByRole("listitem").filter({ hasText: "after a slip" })).toHaveCount(2);
    await app.press("Start again");
    await expect(task.getByRole("listitem")).toHaveCount(0);
  });
}

test("each term has its definition at hand and lights a part of the figure", async ({ page }) => {
  test.slow();
  const { turnTo } = course(page);
  for (const [slug, parts] of Object.entries(PARTS)) {
    for (const part of parts) {
      await turnTo(`${slug}&part=${part}`);
      for (const term of await page.locator(".words .term").all()) {
        await term.focus();
        await expect(term).toHaveAccessibleDescription(/\w+ .*\./);
        await expect(
          page.locator("svg [data-lit]").first(),
          `${part}: ${await term.textContent()}`,
        ).toBeAttached();
      }
    }
  }
  await turnTo("unsplitting&part=runs");
  await page.locator(".words [data-term=S_after]").first().hover();
  await expect(page.getByRole("tooltip")).toContainText("just after an edge's run");
  await expect(page.locator("[data-lit]")).toHaveClass(/end-after/);
  await page.keyboard.press("Escape");
  await expect(page.getByRole("tooltip").or(page.locator("[data-lit]"))).toHaveCount(0);
});

test("the words that later parts rely on are defined before any question is answered", async ({
  page,
}) => {
  const { turnTo } = course(page);
  for (const [place, words] of [
    ["splitting&part=shares", ["split", "LP"]],
    ["splitting&part=prices", ["price", "cut"]],
    ["uncrossing&part=pairs", ["Rounding", "parallel", "inner", "outer", "cross", "uncrossing"]],
    ["wilfong-winkler&part=total", ["forward total", "flush", "L"]],
    ["big-demands&part=sets", ["threshold", "big"]],
  ]) {
    await turnTo(place);
    await expect(page.locator("dfn")).toHaveText(words);
  }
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
  for (const name of ["A–B", "A–C"]) await task.getByRole("button", { name }).click();
  await expect(task.getByRole("status")).toContainText("α≥1.000");
  await task.getByRole("button", { name: "B–C" }).click();
  await expect(task.getByRole("status")).toContainText(/Done.*α≥1\.333/);
});

test("a slider short of its goal leaves the task open, and further on finishes it", async ({
  page,
}) => {
  const { open, predict, task, status } = course(page);
  for (const [place, name, short, enough, words] of [
    ["worst-case&part=limit", "k", "ArrowRight", "End", /Done.*1\.474·D too much/],
    ["big-demands&part=epsilon", "ε", "ArrowLeft", "Home", /Done.*α<1\.02·αopt/],
  ]) {
    await open(place);
    await predict();
    await expect(status).toContainText(/\d/);
    const [slider, before] = [task.getByRole("slider", { name }), await status.textContent()];
    await slider.press(short);
    await expect(status).not.toHaveText(before);
    await expect(task).toHaveAttribute("data-done", "false");
    await slider.press(enough);
    await expect(status).toContainText(words);
  }
});

test("Another one makes an exercise that its link opens again, and the editor takes", async ({
  app,
  page,
}) => {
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
  const alpha = Number(
    /α=([\d.]+\d)/.exec(await page.locator(".task > p").first().textContent())[1],
  );
  await app.press("Open in the editor");
  await app.settled();
  expect(await app.figure()).toBeGreaterThanOrEqual(alpha - 1e-3);
  await expect(page).toHaveTitle(/Why it is hard/);
});

test("the editor's ring, or a cycle of circuits, can be worked by hand and set by link", async ({
  app,
  page,
}) => {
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
  await page.evaluate(
    (text) => localStorage.setItem("ringroute/1/course", text),
    JSON.stringify({ done }),
  );
  await page.goto("about:blank");
  await page.goto("./#learn");
  await expect(page.getByRole("listitem").filter({ hasText: "done" })).toContainText("Uncrossing");
  await expect(page.getByRole("listitem").filter({ hasText: "begun" })).toContainText(
    "From circuits",
  );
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

test("the projector has large type, and the arrows step the player and then the parts", async ({
  app,
  page,
}) => {
  const { open, choices } = course(page);
  await open("wilfong-winkler");
  const size = () =>
    page
      .locator(".words p")
      .first()
      .evaluate((words) => Number.parseFloat(getComputedStyle(words).fontSize));
  const label = async () => (await page.locator(".unrolled .label").first().boundingBox()).height;
  const [small, smallLabel] = [await size(), await label()];
  await app.press("Projector");
  await expect.poll(size).toBeGreaterThan(1.3 * small);
  await expect.poll(label).toBeGreaterThan(1.2 * smallLabel);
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
  const sums = await app.narration.and(page.locator("[data-kind=unsplit]")).count();
  expect(sums).toBeGreaterThan(0);
  await expect(page.locator(".unrolled .sums")).toHaveCount(sums);
  await expect(page.getByRole("article")).not.toContainText("chart");
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("button").filter({ visible: true })).toHaveCount(0);
});

test("a first visit offers a tour that drives the page and waits at each stop, once", async ({
  app,
  page,
}) => {
  await page.clock.install();
  await app.open();
  await app.press("Take the tour");
  const tour = page.getByRole("region", { name: "Tour" });
  await expect(app.narration).toHaveAttribute("data-kind", "start");
  await page.clock.fastForward(60_000);
  await expect(tour).toContainText("1 of 7");
  // The ring is overloaded here, so the verdict must say that it speaks of the end.
  expect(await app.verdict.ariaSnapshot()).toMatch(/In the end:.*Fits/s);
  for (const kind of ["relax", "uncross", "unsplit", "result"]) {
    await app.press("Go on");
    await expect(app.narration).toHaveAttribute("data-kind", kind);
    await expect(page.locator(".toured")).toBeVisible();
  }
  await app.press("Go on");
  await expect(app.button("Why not lower?")).toHaveAttribute("aria-pressed", "true");
  await app.press("Go on");
  await expect(tour).toContainText("7 of 7");
  await app.press("End the tour");
  await app.open();
  await expect(app.button("Take the tour")).toHaveCount(0);
});

test("a lesson's code is fetched only when it is opened", async ({ app, page }) => {
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  await app.open();
  expect(fetched.join()).not.toMatch(/learn|uncrossing|Tour|steps|Narration|Glossary/);
  await course(page).open("uncrossing");
  expect(fetched.join()).toMatch(/assets\/uncrossing-/);
  expect(fetched.join()).not.toMatch(/worst-case/);
});

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 375],
]) {
  test(`the course has no axe violation and no sideways scroll: ${colorScheme}, ${width} px`, async ({
    page,
  }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 700 });
    const { open, predict, finish } = course(page);
    const check = async (where) => {
      await expectNoViolation(page, where);
      expect(
        await page.evaluate(() => document.documentElement.scrollWidth),
        where,
      ).toBeLessThanOrEqual(width);
    };
    for (const [slug, parts] of Object.entries(PARTS)) {
      for (const part of parts) {
        await open(`${slug}&part=${part}`);
        if (!UNASKED.includes(part)) await predict();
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
    await expect(page.getByTestId("unrolled")).toBeVisible();
    await check("tour");
  });
}
