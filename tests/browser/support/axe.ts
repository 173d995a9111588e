import { expect } from "@playwright/test";
import axe from "axe-core";

/** Runs all of axe's rules. It is loaded once for each document, and describes only what fails: both take seconds. */
export async function expectNoViolation(page, where) {
  if (await page.evaluate(() => window.axe === undefined)) await page.evaluate(axe.source);

  const violations = await page.evaluate(async () => {
    const results = await window.axe.run(document, { resultTypes: ["violations"] });
    return results.violations.map(
      ({ id, nodes }) => `${id} at ${nodes.map((node) => node.target)}`,
    );
  });
  expect(violations, where).toEqual([]);
}
