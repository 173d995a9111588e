import { readFileSync } from "node:fs";
import { expect, SQUARE, test } from "./support/page.ts";
import { ROOT, ringroute } from "./support/programs.mjs";

const LIST = "from;to;traffic;peak\r\nOslo;Bergen;1,5;3\r\nBergen;Bodø;2,5;5\r\nBodø;Oslo;4;8\r\n";
const LINKS = "from,to,capacity\nOslo,Bodø,8\nBodø,Bergen,8\nBergen,Oslo,8\n";

test.beforeEach(({ app }) => app.open(SQUARE));

const preview = (page) => page.getByRole("region", { name: "Import preview" });

test("the importer is fetched only when a file is opened, and our own JSON needs no preview", async ({ app, page }) => {
  const fetched = [];
  page.on("request", (request) => request.url().endsWith(".wasm") && fetched.push(request.url()));
  await app.open(SQUARE);
  expect(fetched).toHaveLength(1);
  await app.pick(["wide.json", Buffer.from(`\ufeff${JSON.stringify({ ...SQUARE, capacity: 20 })}`, "utf16le")]);
  await app.expectFigure(0.3);
  expect(new Set(fetched).size).toBe(2);
  await expect(preview(page)).toHaveCount(0);
});

test("while a file is being read, scripts find no figure to mistake for its own", async ({ app, page }) => {
  const routes = [];
  await page.route(/\.wasm$/, (route) => routes.push(route));
  await app.pick(["wide.json", JSON.stringify({ ...SQUARE, capacity: 20 })]);
  await expect(page.getByRole("status")).toContainText("Reading wide.json");
  await expect(page.getByTestId("alpha")).toHaveCount(0);
  await routes[0].continue();
  expect(await app.figure()).toBe(0.3);
});

test("a table opens on stated defaults, and the ring follows the preview's choices", async ({ app, page }) => {
  await app.pick(["north.csv", LIST]);
  await expect(preview(page)).toContainText("3 nodes, 3 demands, 8 in all");
  await expect(
    preview(page)
      .getByRole("listitem")
      .filter({ hasText: /capacity/i }),
  ).toHaveCount(1);
  await app.field("Capacity").fill("16");
  await app.expectFigure(0.25);
  await app.select("Value column").selectOption("peak");
  await app.expectFigure(0.5);
  await page.getByRole("checkbox", { name: "Mirror" }).check();
  await expect(preview(page)).toContainText("6 demands, 32 in all");
  await app.page.getByText("More options").click();
  await app.type("Order by name", "Bodø, Bergen, Oslo");
  await expect.poll(async () => (await app.instance()).nodes).toEqual(["Bodø", "Bergen", "Oslo"]);
  await app.press("Open");
  await expect(page.getByTestId("total")).toContainText("6 demands");
  await expect(await app.recentRings()).toHaveText([/^north/, /^Square/]);
});

test("a workbook opens as on the command line, and the preview offers its other sheet", async ({ app, page }) => {
  const file = `${ROOT}tests/fixtures/workbook.xlsx`;
  const converted = (...options) => JSON.parse(ringroute(["convert", file, "--to", "json", ...options]));
  const [peak, night] = [converted(), converted("--sheet", "Night")];
  expect(night.demands).not.toEqual(peak.demands);
  await app.pick(["workbook.xlsx", readFileSync(file)]);
  await expect(preview(page)).toContainText("4 nodes, 5 demands");
  expect(await app.instance()).toMatchObject(peak);
  await app.select("Sheet").selectOption("Night");
  await expect.poll(() => app.instance()).toMatchObject(night);
});

test("Cancel brings back the ring that was open, with its history", async ({ app, page }) => {
  await app.field("Value of C → D").fill("9");
  await app.pick(["north.csv", LIST]);
  await app.button("Cancel").click();
  await app.expectFigure(0.9);
  await expect(app.button("Undo")).toBeEnabled();
  await expect(page).toHaveTitle(/Square/);
  await expect(await app.recentRings()).toHaveText([/^Square/]);
});

test("a links table gives order and capacity, picked with the traffic or after it", async ({ app, page }) => {
  const expected = { nodes: ["Oslo", "Bodø", "Bergen"], capacity: 8 };
  await app.pick(["fibres.csv", LINKS], ["north.csv", LIST]);
  await app.expectFigure(0.5);
  expect(await app.instance()).toMatchObject(expected);
  await app.button("Swap them").click();
  await expect(preview(page)).toContainText("north.csv as the links table");
  await app.pick(["again.csv", LIST]);
  await expect(preview(page)).toContainText("again.csv");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), app.button("Add a links table…").click()]);
  await chooser.setFiles({ name: "fibres.csv", mimeType: "text/csv", buffer: Buffer.from(LINKS) });
  await expect.poll(() => app.instance()).toMatchObject(expected);
});

test("a file can be dropped, and a table pasted", async ({ app, page }) => {
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "dropped.csv"));
    return transfer;
  }, LIST);
  await app.ring.dispatchEvent("drop", { dataTransfer });
  await expect(preview(page)).toContainText("dropped.csv");
  await app.paste("\tX\tY\tZ\nX\t\t1\t2\nY\t3\t\t4\nZ\t5\t6\t\n");
  await expect(preview(page)).toContainText("A traffic matrix: 3 nodes, 6 demands, 21 in all");
});

test("an ambiguous file asks, and the option settles it", async ({ app, page }) => {
  await app.pick(["either.csv", "from;to;value\nA;B;1,250\nB;C;2,500\n"]);
  await expect(app.alert).toContainText("1,250");
  await app.expectFigure(0.6);
  await app.select("Decimal mark").selectOption("comma");
  await expect(preview(page)).toContainText("3.75 in all");
});

test("a failed import names the place and the cause, and leaves the ring as it was", async ({ app, page }) => {
  await app.pick(["bad.json", JSON.stringify({ ...SQUARE, demands: [{ from: "A", to: "Q", value: 1 }] })]);
  await expect(app.alert).toContainText(/bad\.json.*demands\[0\]\.to.*"Q"/);
  await app.pick(["noise.bin", Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 1, 2, 3, 0, 0])]);
  await expect(app.alert).toHaveCount(1);
  await expect(app.alert).not.toContainText("bad.json");
  await app.expectFigure(0.6);
  await expect(page).toHaveTitle(/Square/);
});
