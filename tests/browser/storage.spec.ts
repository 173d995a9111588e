import { readFileSync } from "node:fs";
import { App, expect, ODD_NAME, SQUARE, test } from "./support/page.ts";

async function setValue(app, value) {
  await app.type("Value of C → D", String(value));
  await app.expectFigure(value / 10);
  await app.saved();
}

test("work is saved as it goes, and comes back after a reload and in a new tab", async ({
  app,
  page,
  context,
}) => {
  await app.open(SQUARE);
  await setValue(app, 9);
  await page.reload();
  await app.expectFigure(0.9);
  const other = new App(await context.newPage());
  await other.open();
  await other.expectFigure(0.9);
});

test("a link, an example and a file each open as a new ring, and overwrite none", async ({
  app,
  page,
}) => {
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

async function plant(page, file) {
  const stores = JSON.parse(readFileSync(new URL(`frozen/${file}`, import.meta.url), "utf8"));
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
}

test("the frozen sample of version 1 opens, with its baseline and its cut", async ({
  app,
  page,
}) => {
  await plant(page, "storage.json");
  await app.open();
  await expect(page).toHaveTitle(`${ODD_NAME} · ringroute`);
  await app.expectFigure(1);
  await expect(app.verdict).toContainText("The baseline had 60%");
  await expect(app.chips).toHaveText(["B – C cut"]);
  await app.tab("Links");
  await app.button("Restore B – C").click();
  await expect(app.field("Capacity of B → C")).toHaveValue("7");
});

test("the frozen sample of version 2 opens, with its what-ifs, its baseline and its routing", async ({
  app,
  page,
}) => {
  await plant(page, "storage-v2.json");
  await app.open();
  await expect(app.chips).toHaveText(["Traffic ×1.5", "B – C cut"]);
  await app.expectFigure(1.5);
  await app.press("Take off: B – C cut");
  await app.expectFigure(0.9);
  await expect(app.verdict).toContainText("The baseline had 60%");
  expect(await app.routing()).toBe("bff");
});

test("the frozen sample of version 3 opens, with every rule", async ({ app, page }) => {
  await plant(page, "storage-v3.json");
  await app.open();
  await expect(app.chips).toHaveText(["B down"]);
  const file = new URL("../fixtures/ring-v3.json", import.meta.url);
  expect(await app.instance()).toEqual(JSON.parse(readFileSync(file, "utf8")));
});

test("rings of one name are told apart", async ({ app }) => {
  await app.open(SQUARE);
  await app.type("Growth, in percent of today's traffic", "150");
  await app.expectFigure(0.9);
  await app.saved();
  await app.open(SQUARE);
  await expect(await app.recentRings()).toHaveText([
    /busiest edge 60%Saved/,
    /busiest edge 90%, Traffic ×1.5Edited/,
  ]);
});

test("saving goes on when the browser refuses to change the history, as Safari does", async ({
  app,
  page,
}) => {
  await app.open(SQUARE);
  await page.evaluate(() => {
    history.replaceState = () => {
      throw new DOMException("more than 100 times per 10 seconds", "SecurityError");
    };
  });
  for (const value of [7, 8, 9]) await setValue(app, value);
  await app.open();
  await app.expectFigure(0.9);
});

test("a drag changes the history once", async ({ app, page }) => {
  await app.open(SQUARE);
  await app.saved();
  await page.evaluate(() => {
    const replace = history.replaceState.bind(history);
    window.changes = 0;
    history.replaceState = (...entry) => replace(...entry, window.changes++);
  });
  for (let press = 0; press < 30; press++)
    await page.getByRole("slider", { name: "Scale all traffic" }).press("ArrowRight");
  await app.saved();
  expect(await page.evaluate(() => window.changes)).toBe(1);
});

test("a closed database is opened again, and persistence is asked for", async ({ app, page }) => {
  await page.addInitScript(() => {
    const { transaction } = IDBDatabase.prototype;
    IDBDatabase.prototype.transaction = function (...request) {
      window.database = this;
      return transaction.apply(this, request);
    };
    if (navigator.storage) navigator.storage.persist = async () => (window.asked = true);
  });
  await app.open(SQUARE);
  await setValue(app, 7);
  await page.evaluate(() => window.database.close());
  await setValue(app, 9);
  expect(await page.evaluate(() => window.asked)).toBe(true);
  await page.reload();
  await app.expectFigure(0.9);
});

test("it gives way to a later release's upgrade, and says that it no longer saves", async ({
  app,
  page,
}) => {
  await app.open(SQUARE);
  await setValue(app, 7);
  const upgrade = () =>
    new Promise((resolve) =>
      Object.assign(indexedDB.open("ringroute", 2), { onsuccess: () => resolve("upgraded") }),
    );
  expect(await page.evaluate(upgrade)).toBe("upgraded");
  await setValue(app, 9);
  await expect(page.getByRole("status")).toContainText("belongs to a later release");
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
