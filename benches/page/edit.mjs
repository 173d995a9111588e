// Measures the time from an edit to its painted rounded answer in Chromium, and prints it as JSON.
// Run `cargo xtask build` first, then `node benches/page/edit.mjs [NODES...]`.
//
// The ring is a full mesh under the default method. A `value` edit types one demand's value; a `scale`
// edit moves the slider that scales all traffic, which changes every row of the table too.
// The clock stops in the first task after the frame that holds the new answer.
//
//   median_ms, p90_ms  with edits spread evenly over the 60 Hz cycle, so with the wait for a frame
//   answer_ms          the median until the document holds the answer
//   work_ms            the median of that and the frame's own drawing, so without the wait for a frame
//   longest_task_ms    the longest that the page's thread was busy; 0 when never for 50 ms

import { chromium } from "@playwright/test";
import { host } from "../../tests/browser/support/host.mjs";
import { chromiumOptions } from "../../tests/browser/support/programs.mjs";

const WARM_UP = 10;
const CONTROLS = { value: '[aria-label^="Value of"]', scale: '[aria-label="Scale all traffic"]' };

/** Runs in the page. */
async function edits({ selector, count }) {
  const control = document.querySelector(selector);
  // The figure is absent from the edit until its answer.
  const solved = () => document.querySelector("[data-testid=alpha]");
  const frame = () => new Promise((resolve) => requestAnimationFrame(resolve));
  const task = () => scheduler.postTask(() => {}, { priority: "user-blocking" });
  const answering = () =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => solved() && resolve(observer.disconnect()));
      observer.observe(document.querySelector(".verdict"), { subtree: true, attributes: true });
    });
  const [samples, blocks] = [[], [0]];
  const watcher = new PerformanceObserver((list) => blocks.push(...list.getEntries().map((entry) => entry.duration)));
  watcher.observe({ type: "longtask" });
  for (let edit = 0; edit < count; edit++) {
    await frame();
    await new Promise((resolve) => setTimeout(resolve, 17 + ((7 * edit) % 17)));
    const [answered, start] = [answering(), performance.now()];
    control.value = 101 + edit;
    control.dispatchEvent(new Event("input", { bubbles: true }));
    await answered;
    const answer = performance.now() - start;
    const wait = Math.max(0, (await frame()) - start - answer);
    await task();
    const painted = performance.now() - start;
    samples.push({ answer, painted, work: painted - wait });
  }
  watcher.disconnect();
  return { samples, longest: Math.max(...blocks) };
}

function quantile(values, part) {
  return Number(values.toSorted((a, b) => a - b)[Math.floor(part * (values.length - 1))].toFixed(1));
}

async function measure(browser, url, nodes, edit) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, serviceWorkers: "block" });
  const demands = nodes * (nodes - 1);
  await page.goto(url);
  await page.getByRole("button", { name: "New", exact: true }).click();
  await page.getByLabel("Number of nodes").fill(String(nodes));
  await page.getByRole("combobox", { name: "Traffic" }).selectOption("uniform");
  await page.getByRole("button", { name: "Create" }).click();
  await page.getByText(`${demands.toLocaleString("en")} demands`).waitFor();
  await page.getByTestId("alpha").waitFor();
  const { samples, longest } = await page.evaluate(edits, {
    selector: CONTROLS[edit],
    count: WARM_UP + (nodes > 100 ? 17 : 85),
  });
  await page.close();
  const timed = samples.slice(WARM_UP);
  const time = (key, part) =>
    quantile(
      timed.map((sample) => sample[key]),
      part,
    );
  const times = {
    median_ms: time("painted", 0.5),
    p90_ms: time("painted", 0.9),
    answer_ms: time("answer", 0.5),
    work_ms: time("work", 0.5),
  };
  return { nodes, demands, edit, ...times, longest_task_ms: longest };
}

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [16, 64, 256];
const [site, browser] = [await host(), await chromium.launch(chromiumOptions())];
try {
  const results = [];
  for (const nodes of sizes) {
    for (const edit of Object.keys(CONTROLS)) results.push(await measure(browser, site.url, nodes, edit));
  }
  console.log(JSON.stringify({ browser: `Chromium ${browser.version()}`, results }, null, 2));
} finally {
  await Promise.all([browser.close(), site.close()]);
}
