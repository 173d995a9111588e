import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import puppeteer from "puppeteer-core";
import { DIST, host, offers } from "./support/host.mjs";
import { expect, fragment, SQUARE, test } from "./support/page.ts";
import { findProgram, ROOT } from "./support/programs.mjs";

test("under 450 KB gzipped is fetched before the first answer", async ({ app, page, site }) => {
  // The planner is asked soon after the answer. Held back here, it would fail the test if the answer waited for it.
  const isPlanner = ({ pathname }) =>
    /planner-worker/.test(pathname) || offers(pathname, "movesToFit");
  await page.route(isPlanner, () => undefined);
  site.requests.length = 0;
  await app.open();
  const files = [...new Set(site.requests)].map(
    (path) => path.replace("/courses/networks/", "") || "index.html",
  );
  expect(files.filter((file) => file.endsWith(".wasm"))).toHaveLength(1);
  expect(
    files.reduce((sum, file) => sum + gzipSync(readFileSync(join(DIST, file))).length, 0),
  ).toBeLessThan(450_000);
});

test("the content security policy refuses inline scripts", async ({ page }) => {
  await page.goto("./");
  const blocked = await page.evaluate(() => {
    const violation = new Promise((resolve) =>
      addEventListener("securitypolicyviolation", (event) => resolve(event.blockedURI)),
    );
    document.head.append(
      Object.assign(document.createElement("script"), { textContent: "document.title = 'ran'" }),
    );
    return violation;
  });
  expect(blocked).toBe("inline");
  await expect(page.locator("meta[http-equiv]")).toHaveAttribute("content", /^default-src 'none'/);
});

test("a host that serves .wasm with the wrong type will do", async ({ app, page }) => {
  const site = await host({ wasmType: "application/octet-stream" });
  const [response] = await Promise.all([
    page.waitForResponse(/\.wasm$/),
    page.goto(site.url + fragment(SQUARE)),
  ]);
  expect(response.headers()["content-type"]).toBe("application/octet-stream");
  await app.expectFigure(0.6);
  await app.pick(["a.json", JSON.stringify({ ...SQUARE, capacity: 20 })]);
  await app.expectFigure(0.3);
  await site.close();
});

test("without WebAssembly the page says what to do", async ({ app, page }) => {
  await page.addInitScript(() => delete window.WebAssembly);
  await page.goto("./");
  await expect(app.alert).toContainText("needs WebAssembly");
});

test("opened from a file, the page says what to do", async ({ page }) => {
  for (const folder of [DIST, ROOT]) {
    await page.goto(pathToFileURL(join(folder, "index.html")).href);
    await expect(page.getByRole("alert")).toContainText("cargo xtask serve");
  }
});

test.describe("offline", () => {
  test.use({ serviceWorkers: "allow" });
  const controlled = (page) =>
    expect
      .poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state))
      .toBe("activated");

  test("after one visit the page solves and imports with the host gone", async ({ app, page }) => {
    const site = await host();
    await page.goto(site.url);
    await controlled(page);
    await site.close();
    await page.goto("about:blank");
    await page.goto(site.url + fragment(SQUARE));
    await app.expectFigure(0.6);
    await app.pick(["a.json", JSON.stringify({ ...SQUARE, capacity: 20 })]);
    await app.expectFigure(0.3);
  });

  test("the course fetches no reader, not even to keep offline, until the student opens the editor", async ({
    app,
    page,
  }) => {
    const site = await host();
    const modules = () => [...new Set(site.requests)].filter((path) => path.endsWith(".wasm"));
    const reads = (path) => offers(path, "readFile");
    await page.goto(`${site.url}#learn=uncrossing`);
    await expect(app.ring).toBeVisible();
    await controlled(page);
    expect(modules().map(reads)).toEqual([false, false]);
    await page.goto(site.url + fragment(SQUARE));
    await expect.poll(() => modules().some(reads)).toBe(true);
    await site.close();
  });

  /** Turns a copy of the site into another release: every asset gets a new name, and the old ones are gone. */
  function releaseAgain(folder) {
    const assets = readdirSync(join(folder, "assets"));
    const rename = (text) =>
      assets.reduce((next, name) => next.replaceAll(name, `next-${name}`), text);
    for (const file of [
      "index.html",
      "offline.js",
      ...assets.filter((name) => name.endsWith(".js")).map((name) => `assets/${name}`),
    ]) {
      writeFileSync(
        join(folder, file),
        rename(readFileSync(join(folder, file), "utf8")).replace(
          /^self.release = {"name":"/,
          "$&next",
        ),
      );
    }
    for (const name of assets)
      renameSync(join(folder, "assets", name), join(folder, "assets", `next-${name}`));
  }

  test("a new release replaces the stored one, and no page mixes the two", async ({
    app,
    page,
    context,
  }, info) => {
    const folder = info.outputPath("site");
    cpSync(DIST, folder, { recursive: true });
    const site = await host({ folder });
    await page.goto(site.url);
    await controlled(page);
    releaseAgain(folder);
    const visit = async () => {
      const [tab, assets] = [await context.newPage(), []];
      tab.on(
        "request",
        (request) =>
          request.url().includes("/assets/") && assets.push(request.url().includes("/next-")),
      );
      await tab.goto(site.url);
      await expect(tab.getByTestId("alpha")).toBeVisible();
      return [...new Set(assets)];
    };
    await Promise.all([
      page.evaluate(
        () =>
          new Promise((resolve) =>
            navigator.serviceWorker.addEventListener("controllerchange", () => resolve()),
          ),
      ),
      expect(visit()).resolves.toEqual([true]),
    ]);
    await controlled(page);
    await site.close();
    expect(await visit()).toEqual([true]);
    await app.pick(["a.json", JSON.stringify(SQUARE)]);
    await app.expectFigure(0.6);
  });
});

test("Firefox solves, steps, edits and shares", async ({ site }) => {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: findProgram("FIREFOX", ["firefox-esr", "firefox"]),
  });
  try {
    const page = await browser.newPage();
    await page.setViewport({ width: 1280, height: 800 });
    await page.goto(site.url + fragment(SQUARE, { step: 0 }));
    await page.waitForSelector('[data-testid=alpha][data-value="0.6"]');
    await page.click('[aria-label="Next step"]');
    await page.waitForSelector("[data-kind=relax] math");
    await page.click('[aria-label="Go to the end"]');
    await page.type('[aria-label="Value of C → D"]', "0");
    await page.waitForSelector('[data-testid=alpha]:not([data-value="0.6"])');
    await page.click(".share > button");
    const link = await page.waitForSelector('[aria-label="Link"]');
    expect(await link.evaluate((input) => input.value)).toContain("#v1=");
    expect(await page.$eval("[data-testid=ring]", (ring) => ring.getBBox().width)).toBeGreaterThan(
      400,
    );
  } finally {
    await browser.close();
  }
});
