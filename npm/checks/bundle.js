// Bundles the usage example with Vite, runs it in Chromium, and prints what it logs.
// Usage: node bundle.js FOLDER, where the package is installed and usage.ts stands.

import { writeFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { build, preview } from "vite";

const root = process.argv[2];
writeFileSync(`${root}/index.html`, '<script type="module" src="./usage.ts"></script>');
const config = {
  root,
  configFile: false,
  logLevel: "error",
  preview: { host: "127.0.0.1", port: 0 },
};
await build(config);
const server = await preview(config);
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  args: ["--disable-background-networking"],
});
try {
  const page = await browser.newPage();
  const logged = page.waitForEvent("console", (message) => message.type() === "log");
  await page.goto(server.resolvedUrls.local[0]);
  console.log((await logged).text());
} finally {
  await browser.close();
  await server.close();
}
