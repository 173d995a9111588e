// The course as the tests use it.

import { expect } from "@playwright/test";

// These names stand in links and in stored progress, so they may never change.
export const PARTS = {
  "two-ways": ["loads", "detours", "partition"],
  splitting: ["shares", "prices", "triangle", "duplex", "diameter"],
  uncrossing: ["pairs", "amount"],
  unsplitting: ["band", "runs"],
  "wilfong-winkler": ["rounding", "total", "proof", "whole", "unaided"],
  "worst-case": ["trap", "limit"],
  "big-demands": ["sets", "epsilon"],
  circuits: ["reduce", "buy"],
  channels: ["clash", "cut", "sweep", "story"],
};

/** The parts that ask for no prediction. */
export const UNASKED = ["whole", "unaided"];

/** The figures in one direction's line of changes, from left to right. */
export function changesOn(page, route) {
  return page.locator(`.unrolled .foot.${route} .changes text`).allTextContents();
}

export function course(page) {
  const [prediction, task] = ["Predict", "Try it"].map((name) => page.getByRole("group", { name }));
  const [choices, show] = [
    prediction.getByRole("button"),
    task.getByRole("button", { name: /Show me|Go to the end/ }),
  ];
  return {
    prediction,
    task,
    choices,
    status: task.getByRole("status"),
    unrolled: page.getByTestId("unrolled"),
    changes: (route) => changesOn(page, route),
    predict: () => choices.first().click(),
    async open(place) {
      await page.goto("about:blank");
      await page.goto(`./#learn=${place}`);
      await expect(page.getByTestId("ring").first()).toBeVisible();
    },
    /** Goes to a named part without loading the page again. */
    async turnTo(place) {
      await page.goto(`./#learn=${place}`);
      await expect(page.locator("[aria-current=step]")).toHaveAttribute(
        "href",
        `#learn=${place.replace(/&seed=1$/, "")}`,
      );
      await expect(page.getByTestId("ring")).toBeVisible();
    },
    /** Makes a prediction, and tells which of the choices are then marked as right. */
    async marks() {
      await choices.first().click();
      await expect(task).toBeVisible();
      return choices.evaluateAll((all) => all.map((button) => button.classList.contains("right")));
    },
    async pick(...demands) {
      for (const name of demands) await task.getByRole("button", { name }).click();
    },
    async enter(name, text) {
      await task.getByRole("textbox", { name, exact: true }).press("ControlOrMeta+a");
      await page.keyboard.type(text);
      await page.keyboard.press("Enter");
    },
    async finish() {
      await expect(async () => {
        if ((await task.getAttribute("data-done")) !== "true") await show.click();
        expect(await task.getAttribute("data-done")).toBe("true");
      }).toPass({ intervals: [50] });
    },
  };
}
