// Follows docs/guide.md on the built page, and takes its pictures. Run it with `cargo xtask demo`.
// It waits for the figures that the guide quotes, so it fails when they are out of date.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { chromium, expect } from "@playwright/test";
import { host } from "../../tests/browser/support/host.mjs";
import { chromiumOptions } from "../../tests/browser/support/programs.mjs";

/** The guide's own tables, as files to import. */
function tables() {
  const guide = readFileSync(new URL("../guide.md", import.meta.url), "utf8");
  return [...guide.matchAll(/```csv (\S+)\n([^`]+)```/g)].map(([, name, text]) => ({
    name,
    mimeType: "text/csv",
    buffer: Buffer.from(text),
  }));
}

async function shoot(page, name) {
  await page.mouse.move(0, 0);
  await expect(page.locator("[aria-busy=true], [data-search=running]")).toHaveCount(0);
  await page.screenshot({ path: fileURLToPath(new URL(`${name}.png`, import.meta.url)) });
}

async function follow(page) {
  const button = (name) => page.getByRole("button", { name }).first();
  const verdict = page.getByRole("region", { name: "Verdict" });
  const onShow = verdict.getByRole("button", { pressed: true });

  await button("No tour, thanks").click();
  await page.locator("input[type=file]").setInputFiles(tables());
  await expect(verdict).toContainText("Fits after 3 moves");
  await expect(page.getByText("To fit, move")).toBeVisible();
  await shoot(page, "import");
  await page.getByRole("button", { name: "Open", exact: true }).click();

  await button("Today").click();
  await expect(onShow).toContainText("130%");
  await expect(page.getByRole("region", { name: "Inspector" })).toContainText("130 of 100");
  await shoot(page, "today");

  await page.getByRole("tab", { name: "Moves" }).click();
  await button(/^5 moves/).click();
  await expect(onShow).toContainText("80%");
  await shoot(page, "moves");

  await button("Today").click();
  await page.getByRole("tab", { name: "What if" }).click();
  await page
    .getByRole("region", { name: "Failures" })
    .getByText(/Harrogate.*York/)
    .click();
  await expect(onShow).toContainText("120%");
  await shoot(page, "failure");

  await button("Design").click();
  await page.getByRole("checkbox", { name: "Survive any single cut" }).check();
  await expect(verdict).toContainText("Widen 3 edges at a cost of 70");

  await button("Export").click();
  const [report] = await Promise.all([
    page.waitForEvent("download"),
    button("Report (HTML)").click(),
  ]);
  const printed = await page.context().newPage();
  await printed.setContent(readFileSync(await report.path(), "utf8"));
  await shoot(printed, "report");
}

const site = await host();
const browser = await chromium.launch(chromiumOptions());
try {
  const context = await browser.newContext({
    viewport: { width: 1240, height: 760 },
    serviceWorkers: "block",
    reducedMotion: "reduce",
  });
  const page = await context.newPage();
  await page.goto(site.url);
  await follow(page);
} finally {
  await browser.close();
  await site.close();
}
