import { readFileSync } from "node:fs";
import { App, expect, ODD_NAME, SQUARE, test } from "./support/page.ts";

async function setValue(app, value) {
  await app.field("Value of C → D").fill(String(value));
  await app.expectFigure(value / 10);
  await app.saved();
}

test("work is saved as it goes, and comes back after a reload and in a new tab", async ({ app, page, context }) => {
  await app.open(SQUARE);
  await setValue(app, 9);
  await page.reload();
  await app.expectFigure(0.9);
  const other = new App(await context.newPage());
  await other.open();
  await other.expectFigure(0.9);
});

test("a link, an example and a file each open as a new ring, and overwrite none", async ({ app, page }) => {
  await app.open(SQUARE);
  await setValue(app, 9);
  await app.open(SQUARE);
  await app.expectFigure(0.6);
  await app.saved();
  await app.open(SQUARE);
  await app.press("Examples");
  await app.press("Partition");
  await expect(page).toHaveTitle(/Partition/);
  await app.pick(["mine.json", JSON.stringify({ ...SQUARE, name: "From a file" })]);
  await expect(page).toHaveTitle(/From a file/);
  const recent = await app.recentRings();
  await expect(recent).toHaveText([/^From a file/, /^Partition/, /^Square/, /^Square/]);
  await recent.last().press("Enter");
  await app.expectFigure(0.9);
});

test("two tabs that edit one ring each keep their own", async ({ app, page, context }) => {
  await app.open(SQUARE);
  await setValue(app, 7);
  const other = new App(await context.newPage());
  await other.open();
  await setValue(other, 8);
  await setValue(app, 9);
  await Promise.all([page.reload(), other.page.reload()]);
  await app.expectFigure(0.9);
  await other.expectFigure(0.8);
  await expect(await app.recentRings()).toHaveCount(2);
});

test("a recent ring is renamed, and deleted only after a second press", async ({ app, page }) => {
  await app.open(SQUARE);
  await app.recentRings();
  await app.type("Name of the ring", ODD_NAME);
  await app.saved();
  await app.open("#example=triangle");
  const recent = await app.recentRings();
  await app.button(`Delete ${ODD_NAME}`).click();
  await expect(recent).toHaveCount(2);
  await page.getByRole("button", { name: "Delete for good" }).click();
  await expect(recent).toHaveCount(1);
});

test("the frozen sample of version 1 opens, with its baseline and its cut", async ({ app, page }) => {
  const stores = JSON.parse(readFileSync(new URL("frozen/storage.json", import.meta.url), "utf8"));
  await page.goto("./?embed");
  await page.evaluate(async (stores) => {
    const request = indexedDB.open("ringroute", 1);
    request.onupgradeneeded = () => {
      for (const [name, records] of Object.entries(stores)) {
        const store = request.result.createObjectStore(name, { keyPath: "id" });
        for (const record of records) store.put(record);
      }
    };
    await new Promise((resolve) => request.addEventListener("success", resolve));
  }, stores);
  await app.open();
  await expect(page).toHaveTitle(`${ODD_NAME} · ringroute`);
  await app.expectFigure(1);
  await expect(app.verdict).toContainText("on the baseline");
  await app.tab("Links");
  await app.button("Restore B – C").click();
  await expect(app.field("Capacity of B → C")).toHaveValue("7");
});

const BROKEN = {
  "is full": () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("no room", "QuotaExceededError");
    };
  },
  "is not available": () => {
    const get = () => {
      throw new DOMException("denied", "SecurityError");
    };
    for (const name of ["indexedDB", "localStorage"]) Object.defineProperty(window, name, { get });
  },
};

for (const [state, breakStorage] of Object.entries(BROKEN)) {
  test(`storage that ${state} gives a notice, and the page works`, async ({ app, page }) => {
    await page.addInitScript(breakStorage);
    await app.open(SQUARE);
    await setValue(app, 9);
    await expect(page.getByRole("status")).toContainText(`storage ${state}`);
    await app.open();
    await app.button("Switch between light and dark").click();
    await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  });
}
