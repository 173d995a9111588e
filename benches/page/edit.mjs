// Measures the time from an edit to its painted rounded answer in Chromium, and prints it as JSON.
// Run `cargo xtask build` first, then `node benches/page/edit.mjs [--beside DIST] [NODES...]`.
// `--beside` names the built site of another release, which then takes turns with this one.
//
// The ring is a full mesh under the default method. A script sets the fields and the slider, and the mouse
// makes the drags. Edits are spread evenly over the 60 Hz cycle. The clock starts when the page gets the
// event, and stops in the first task after the frame that holds the new answer.
//
//   median_ms, p90_ms  by that clock
//   from_mouse_ms      the median from the event's time stamp: the browser holds a move until a frame begins
//   frames_per_second  the frames that bring a new answer while a drag moves 60 times a second
//   beside_ms, faster  the other release's median, and that over ours
//   longest_task_ms    the longest that the page's thread was busy; 0 when never for 50 ms

import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { chromium } from "@playwright/test";
import { host } from "../../tests/browser/support/host.mjs";
import { chromiumOptions } from "../../tests/browser/support/programs.mjs";

const WARM_UP = 10;
/** A shared machine changes its pace, so each edit is timed in several turns, which are pooled. */
const TURNS = 3;
const SLIDER = '[aria-label="Scale all traffic"]';
const SWEEP_MOVES = 180;

/** Runs in the page, and leaves its instruments there as `probe`. */
function installProbe() {
  const frame = () => new Promise((resolve) => requestAnimationFrame(resolve));
  // Both come from the solver's reply: the total traffic, and the widths of the tracks.
  const reply = () =>
    document.querySelector("[data-testid=total]")?.dataset.value +
    document.querySelector(".ring .track").getAttribute("d");
  const tasks = [0];
  new PerformanceObserver((list) =>
    tasks.push(...list.getEntries().map((task) => task.duration)),
  ).observe({
    type: "longtask",
  });
  window.probe = {
    longestTask: () => Math.max(...tasks),
    /** Waits for the next edit to be made, from 17 to 33 ms after a frame. */
    async pause(edit) {
      await frame();
      await new Promise((resolve) => setTimeout(resolve, 17 + ((7 * edit) % 17)));
    },
    /** Resolves to the time at which the next answer has been painted. */
    async painted() {
      const before = reply();
      await new Promise((resolve, reject) => {
        AbortSignal.timeout(10_000).onabort = () =>
          reject(new Error("An edit brought no new answer."));
        // The figure is absent unless it belongs to the ring as it stands.
        const answered = () => reply() !== before && document.querySelector("[data-testid=alpha]");
        const observer = new MutationObserver(() => answered() && resolve(observer.disconnect()));
        observer.observe(document.body, {
          subtree: true,
          attributeFilter: ["data-testid", "data-value", "d"],
        });
      });
      await frame();
      return scheduler.postTask(() => performance.now(), { priority: "user-blocking" });
    },
    /** Counts the frames with a new answer, until the button is released. */
    async rate() {
      let [held, frames, shown, start] = [true, 0, reply(), performance.now()];
      addEventListener("pointerup", () => (held = false), { once: true });
      while (held) {
        await frame();
        const now = reply();
        if (now !== shown) frames++;
        shown = now;
      }
      return (1000 * frames) / (performance.now() - start);
    },
  };
}

/** `reach` brings the control into view, and `step` is what each edit adds, as a part of its first value. */
function scripted(selector, step, reach) {
  const edits = async (control, { step, count }) => {
    const times = [];
    const first = Number(control.value);
    for (let edit = 0; edit < count; edit++) {
      await probe.pause(edit);
      const [painted, start] = [probe.painted(), performance.now()];
      control.value = Number((first * (1 + step * (edit + 1))).toPrecision(6));
      control.dispatchEvent(new Event("input", { bubbles: true }));
      times.push((await painted) - start);
    }
    return times;
  };
  return async (page, count) => {
    await reach?.(page).click();
    return {
      times: await page
        .locator(selector)
        .first()
        .evaluate(edits, { step, count }, { timeout: 20_000 }),
    };
  };
}

/** `path` gives the place of the pointer after some steps; each step is an edit. */
function dragged(pathOn) {
  const timeNextMove = () => {
    let starts;
    const heard = (event) => (starts = [performance.now(), event.timeStamp]);
    addEventListener("pointermove", heard, { once: true, capture: true });
    probe.next = probe.painted().then((end) => starts.map((start) => end - start));
  };
  return async (page, count) => {
    const [path, pairs] = [await pathOn(page), []];
    // Playwright's own mouse runs scripts in the page at each move of a drag.
    const session = await page.context().newCDPSession(page);
    const moveTo = ([x, y]) =>
      session.send("Input.dispatchMouseEvent", { type: "mouseMoved", x, y, button: "left" });
    const toAndFro = (move) => moveTo(path(2 + Math.abs((move % 16) - 8)));
    await page.mouse.move(...path(0));
    await page.mouse.down();
    await toAndFro(0);
    await sleep(1000);
    for (let edit = 0; edit < count; edit++) {
      await page.evaluate(timeNextMove);
      await page.evaluate((edit) => probe.pause(edit), edit);
      await toAndFro(edit + 1);
      pairs.push(await page.evaluate(() => probe.next));
    }
    const [rate, start, moves] = [page.evaluate(() => probe.rate()), performance.now(), []];
    for (let move = 1; move <= SWEEP_MOVES; move++) {
      moves.push(toAndFro(count + move));
      await sleep(Math.max(0, start + (1000 * move) / 60 - performance.now()));
    }
    await Promise.all(moves);
    await page.mouse.up();
    return {
      times: pairs.map(([time]) => time),
      fromMouse: pairs.map(([, time]) => time),
      rate: await rate,
    };
  };
}

async function alongSlider(page) {
  const { x, y, width, height } = await page.locator(SLIDER).boundingBox();
  return (steps) => [x + width / 4 + 3 * steps, y + height / 2];
}

/** Inward from the first edge, which lies near the top. A smaller step might round to the same capacity. */
async function acrossEdge(page) {
  const { x, y, width, height } = await page.locator('[data-edge="0"]').boundingBox();
  return (steps) => [x + width / 2, y + height / 2 + 9 * steps];
}

const EDITS = {
  "a demand in the list": scripted('[aria-label^="Value of"]', 0.01),
  "a demand in the matrix": scripted(".matrix input", 0.01, (page) =>
    page.getByRole("button", { name: "Matrix" }),
  ),
  "a capacity": scripted(".links input", -0.008, (page) =>
    page.getByRole("tab", { name: "Links" }),
  ),
  "the scale": scripted(SLIDER, 0.01),
  "drag the scale": dragged(alongSlider),
  "drag a capacity": dragged(acrossEdge),
};

function quantile(values, part) {
  const timed = values.toSorted((a, b) => a - b);
  return Number(timed[Math.floor(part * (timed.length - 1))].toFixed(1));
}

async function takeTurn(browser, url, nodes, edit) {
  const page = await browser.newPage({
    viewport: { width: 1280, height: 800 },
    serviceWorkers: "block",
  });
  const demands = nodes * (nodes - 1);
  await page.goto(url);
  await page.getByRole("button", { name: "New", exact: true }).click();
  await page.getByLabel("Number of nodes").fill(String(nodes));
  await page.getByRole("combobox", { name: "Traffic" }).selectOption("uniform");
  await page.getByRole("button", { name: "Create" }).click();
  await page.getByText(`${demands.toLocaleString("en")} demands`).waitFor();
  await page.getByTestId("alpha").waitFor();
  await page.evaluate(installProbe);
  const { times, fromMouse, rate } = await EDITS[edit](page, WARM_UP + (nodes > 100 ? 17 : 34));
  const longest = await page.evaluate(() => probe.longestTask());
  await page.close();
  return { times: times.slice(WARM_UP), fromMouse: fromMouse?.slice(WARM_UP), rate, longest };
}

async function measure(browser, [own, other], nodes, edit) {
  const [ours, theirs] = [[], []];
  for (let turn = 0; turn < TURNS; turn++) {
    ours.push(await takeTurn(browser, own.url, nodes, edit));
    if (other) theirs.push(await takeTurn(browser, other.url, nodes, edit));
  }

  const pooled = (turns, key) => turns.flatMap((turn) => turn[key] ?? []);
  const median = (turns, key) =>
    turns[0]?.[key] === undefined ? undefined : quantile(pooled(turns, key), 0.5);
  const [median_ms, beside_ms] = [median(ours, "times"), median(theirs, "times")];
  const rate = median(ours, "rate");
  return {
    nodes,
    demands: nodes * (nodes - 1),
    edit,
    median_ms,
    p90_ms: quantile(pooled(ours, "times"), 0.9),
    from_mouse_ms: median(ours, "fromMouse"),
    frames_per_second: rate && Math.round(rate),
    longest_task_ms: Math.max(...pooled(ours, "longest")),
    beside_ms,
    faster: beside_ms && Number((beside_ms / median_ms).toFixed(2)),
  };
}

const { values, positionals } = parseArgs({
  options: { beside: { type: "string" } },
  allowPositionals: true,
});
const sizes = positionals.length > 0 ? positionals.map(Number) : [16, 64, 256];
const [site, browser] = [await host(), await chromium.launch(chromiumOptions())];
const other = values.beside && (await host({ folder: values.beside }));
try {
  const results = [];
  for (const nodes of sizes) {
    for (const edit of Object.keys(EDITS)) {
      results.push(await measure(browser, [site, other], nodes, edit));
    }
  }
  console.log(JSON.stringify({ browser: `Chromium ${browser.version()}`, results }, null, 2));
} finally {
  await Promise.all([browser.close(), site.close(), other?.close()]);
}
