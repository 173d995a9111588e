// Times the page's module in Chromium, on the LP and its rounding. usage: chromium.mjs RING.json [MODEL.lp]
// With a model it times the npm package of HiGHS too, less the time that it takes to read the text.

import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { chromium } from "@playwright/test";

const [ring, model] = process.argv.slice(2);
const own = join(import.meta.dirname, "../../www/generated/solver");
const peer = join(process.env.BENCH_TOOLS, "node_modules/highs/build");
const files = {
  "/ringroute.js": [join(own, "ringroute.js"), "text/javascript"],
  "/ringroute_bg.wasm": [join(own, "ringroute_bg.wasm"), "application/wasm"],
  "/highs.js": [join(peer, "highs.js"), "text/javascript"],
  "/highs.wasm": [join(peer, "highs.wasm"), "application/wasm"],
  "/ring": [ring, "text/plain"],
  "/model": [model, "text/plain"],
};

// Isolation gives the page a clock that ticks in 5 µs, not 100.
const isolated = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};
const server = createServer((request, response) => {
  const [path, type] = files[request.url] ?? [undefined, "text/html"];
  response
    .writeHead(200, { "Content-Type": type, ...isolated })
    .end(path ? readFileSync(path) : "");
});

async function timeOwn() {
  const module = await import("/ringroute.js");
  await module.default();
  const text = await (await fetch("/ring")).text();
  const reports = [];
  for (
    const started = performance.now();
    reports.length < 3 || performance.now() - started < 2000;
  ) {
    const { value, seconds } = module.searchOn(text, { method: "round" });
    reports.push({ alpha: value, seconds });
  }
  return reports.sort((a, b) => a.seconds - b.seconds)[0];
}

async function timeHighs() {
  const highs = await globalThis.Module();
  const text = await (await fetch("/model")).text();
  const fastest = (options) => {
    const runs = [0, 1, 2].map(() => {
      const started = performance.now();
      const { ObjectiveValue, Status } = highs.solve(text, options);
      return {
        alpha: ObjectiveValue,
        proved: Status === "Optimal",
        seconds: (performance.now() - started) / 1000,
      };
    });
    return runs.sort((a, b) => a.seconds - b.seconds)[0];
  };
  const reading = fastest({ time_limit: 0, presolve: "off" });
  const [best] = [fastest({ solver: "simplex" }), fastest({ solver: "ipm" })].sort(
    (a, b) => a.seconds - b.seconds,
  );
  if (!best.proved) throw new Error("highs did not solve the LP");
  return { ...best, seconds: best.seconds - reading.seconds };
}

await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  args: ["--disable-background-networking"],
});
try {
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  const result = await page.evaluate(timeOwn);
  if (model) {
    await page.addScriptTag({ url: "/highs.js" });
    result.highs = await page.evaluate(timeHighs);
  }
  console.log(JSON.stringify(result));
} finally {
  await browser.close();
  server.close();
}
