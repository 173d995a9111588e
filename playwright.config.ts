import { defineConfig } from "@playwright/test";
import { chromiumOptions } from "./tests/browser/support/programs.mjs";

export default defineConfig({
  projects: [
    { name: "model", testDir: "tests/model" },
    { name: "browser", testDir: "tests/browser" },
  ],
  timeout: 90_000,
  expect: { timeout: 20_000 },
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    viewport: { width: 1280, height: 800 },
    actionTimeout: 20_000,
    serviceWorkers: "block",
    launchOptions: chromiumOptions(),
  },
});
