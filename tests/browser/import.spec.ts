import { readdirSync, readFileSync } from "node:fs";
import { offers } from "./support/host.mjs";
import { expect, SQUARE, test } from "./support/page.ts";
import { ROOT, ringroute } from "./support/programs.mjs";

const LIST = "from;to;traffic;peak\r\nOslo;Bergen;1,5;3\r\nBergen;Bodø;2,5;5\r\nBodø;Oslo;4;8\r\n";
const LINKS = "from,to,capacity\nOslo,Bodø,8\nBodø,Bergen,8\nBergen,Oslo,8\n";

test.beforeEach(({ app }) => app.open(SQUARE));

const preview = (page) => page.getByRole("region", { name: "Import preview" });

test("the importer is fetched only when a file is opened, and our own JSON needs no preview", async ({
  app,
  page,
}) => {
  const fetched = [];
  page.on("request", (request) => offers(request.url(), "readFile") && fetched.push(request.url()));
  await app.open(SQUARE);
  expect(fetched).toHaveLength(0);
  await app.pick([
    "wide.json",
    Buffer.from(`\ufeff${JSON.stringify({ ...SQUARE, capacity: 20 })}`, "utf16le"),
  ]);
  await app.expectFigure(0.3);
  expect(new Set(fetched).size).toBe(1);
  await expect(preview(page)).toHaveCount(0);
});

test("while a file is being read, scripts find no figure to mistake for its own", async ({
  app,
  page,
}) => {
  let release = () => undefined;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  await page.route(/\.wasm$/, (route) => released.then(() => route.continue()));
  await app.pick(["wide.json", JSON.stringify({ ...SQUARE, capacity: 20 })]);
  await expect(page.getByRole("status")).toContainText("Reading wide.json");
  await expect(page.getByTestId("alpha")).toHaveCount(0);
  release();
  expect(await app.figure()).toBe(0.3);
});

test("a table opens on stated defaults, and the ring follows the preview's choices", async ({
  app,
  page,
}) => {
  await app.pick(["north.csv", LIST]);
  await expect(preview(page)).toContainText("3 nodes, 3 demands, 8 in all");
  await expect(
    preview(page)
      .getByRole("listitem")
      .filter({ hasText: /capacity/i }),
  ).toHaveCount(1);
  await app.type("Capacity", "16");
  await app.expectFigure(0.25);
  await app.select("Column 4").selectOption("Traffic");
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

test("a workbook opens as on the command line, and the preview offers its other sheet", async ({
  app,
  page,
}) => {
  const file = `${ROOT}tests/fixtures/workbook.xlsx`;
  const converted = (...options) =>
    JSON.parse(ringroute(["convert", file, "--to", "json", ...options]));
  const [peak, night] = [converted(), converted("--sheet", "Night")];
  expect(night.demands).not.toEqual(peak.demands);
  await app.pick(["workbook.xlsx", readFileSync(file)]);
  await expect(preview(page)).toContainText("4 nodes, 5 demands");
  expect(await app.instance()).toMatchObject(peak);
  await app.select("Sheet").selectOption("Night");
  await expect.poll(() => app.instance()).toMatchObject(night);
});

test("Cancel brings back the ring that was open, with its history", async ({ app, page }) => {
  await app.type("Value of C → D", "9");
  await app.pick(["north.csv", LIST]);
  await app.button("Cancel").click();
  await app.expectFigure(0.9);
  await expect(app.button("Undo")).toBeEnabled();
  await expect(page).toHaveTitle(/Square/);
  await expect(await app.recentRings()).toHaveText([/^Square/]);
});

test("a links table gives order and capacity, picked with the traffic or after it", async ({
  app,
  page,
}) => {
  const expected = { nodes: ["Oslo", "Bodø", "Bergen"], capacity: 8 };
  await app.pick(["fibres.csv", LINKS], ["north.csv", LIST]);
  await app.expectFigure(0.5);
  expect(await app.instance()).toMatchObject(expected);
  await app.button("Swap them").click();
  await expect(preview(page)).toContainText("north.csv as the links table");
  await app.pick(["again.csv", LIST]);
  await expect(preview(page)).toContainText("again.csv");
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    app.button("Add a links table…").click(),
  ]);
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

test("a failed import names the place and the cause, and leaves the ring as it was", async ({
  app,
  page,
}) => {
  await app.pick([
    "bad.json",
    JSON.stringify({ ...SQUARE, demands: [{ from: "A", to: "Q", value: 1 }] }),
  ]);
  await expect(app.alert).toContainText(/bad\.json.*demands\[0\]\.to.*"Q"/);
  await app.pick(["noise.bin", Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 1, 2, 3, 0, 0])]);
  await expect(app.alert).toHaveCount(1);
  await expect(app.alert).not.toContainText("bad.json");
  await app.expectFigure(0.6);
  await expect(page).toHaveTitle(/Square/);
});

const cell = (page, text) =>
  page.getByRole("table", { name: "Cells" }).getByRole("cell", { name: text, exact: true });
const demands = async (app) =>
  (await app.instance()).demands.map(({ from, to, value }) => `${from}>${to} ${value}`);

test("the cells are tinted by role, and the ring follows each column's menu", async ({
  app,
  page,
}) => {
  await app.pick([
    "plan.csv",
    "Plan\nRef,From,To,Rate,Qty,Spare\nS-1,X,Y,10G,4,2\nS-2,Y,Z,1G,3,5\n",
  ]);
  await page.getByRole("checkbox", { name: "Keep a quantity" }).check();
  await expect.poll(() => demands(app)).toEqual(["X>Y 40", "Y>Z 3"]);
  for (const [text, role] of Object.entries({
    Plan: "ignore",
    "S-1": "name",
    "10G": "value",
    Qty: "count",
  }))
    await expect(cell(page, text)).toHaveAttribute("data-role", role);
  const tint = (text) =>
    cell(page, text).evaluate((element) => getComputedStyle(element).backgroundColor);
  expect(new Set(await Promise.all(["S-1", "X", "10G", "Spare"].map(tint))).size).toBe(4);

  await app.select("Column 3").selectOption("Source");
  await expect.poll(() => demands(app)).toEqual(["Y>X 40", "Z>Y 3"]);
  await app.select("Column 5").selectOption("Ignored");
  await expect.poll(() => demands(app)).toEqual(["Y>X 10", "Z>Y 1"]);
  await app.select("Column 6").selectOption("Traffic");
  await app.select("Column 5").selectOption("+ Traffic");
  await expect.poll(() => demands(app)).toEqual(["Y>X 6", "Z>Y 8"]);
  await app.button("Detect the columns again").click();
  await expect.poll(() => demands(app)).toEqual(["X>Y 40", "Y>Z 3"]);
  await app.press("Open");
  await app.saved();
  await page.reload();
  expect((await app.instance()).demands.map(({ name }) => name)).toEqual(["S-1", "S-2"]);
});

test("a refused table is mapped by hand, and the command shown reads it the same", async ({
  app,
  page,
}) => {
  const table = "k,p,q,r,w\n7,1,2,10,3\n5,2,3,1,5\n";
  await app.pick(["odd.csv", table]);
  await expect(app.alert).toContainText("which columns are the source and the target");
  await expect(app.button("Open")).toBeDisabled();
  await app.select("Column 2").selectOption("Source");
  await app.select("Column 3").selectOption("Target");
  await expect(app.alert).toContainText("which column holds the traffic");
  await app.select("Column 4").selectOption("Traffic");
  await app.select("Column 5").selectOption("Traffic back");
  await expect.poll(() => demands(app)).toEqual(["1>2 10", "2>1 3", "2>3 1", "3>2 5"]);
  const flags = (await page.getByTestId("command").textContent()).split(" ").slice(3);
  expect(await app.instance()).toMatchObject(
    JSON.parse(ringroute(["convert", "-", ...flags], table)),
  );
});

test("a faulty cell is shown, and the rows can leave it out", async ({ app, page }) => {
  await app.pick(["long.csv", `from,to,value\n${"X,Y,1\n".repeat(200)}Y,Z,<b>five</b>\n`]);
  await expect(app.alert).toContainText("ine 202, column 3");
  await expect(cell(page, "<b>five</b>")).toBeInViewport();
  await page.getByText("More options").click();
  await app.type("Rows", "1-11");
  await expect(preview(page)).toContainText("10 demands");
});

test("a column that may be periods is asked about, and a period can be picked", async ({ app }) => {
  const rows = ["low", "high"].flatMap((label, at) =>
    ["X,Y", "Y,Z", "Z,X"].map((ends) => `${label},${ends},${at + 1}`),
  );
  await app.pick(["cases.csv", ["Outlook,From,To,Gb/s", ...rows].join("\n")]);
  await expect(app.select("Column 1")).toHaveValue("");
  await app.select("Column 1").selectOption("Period");
  await expect.poll(() => demands(app)).toEqual(["X>Y 2", "Y>Z 2", "Z>X 2"]);
  await app.select("Period").selectOption("low");
  await expect.poll(() => demands(app)).toEqual(["X>Y 1", "Y>Z 1", "Z>X 1"]);
  await app.select("Column 1").selectOption("Ignored");
  await expect.poll(() => demands(app)).toHaveLength(6);
});

test("every sample workbook gives the ring that the command line gives", async ({ app, page }) => {
  const folder = `${ROOT}tests/fixtures/workbooks/`;
  for (const name of readdirSync(folder).filter((name) => !name.startsWith("uncalculated"))) {
    await app.pick([name, readFileSync(folder + name)]);
    await expect(preview(page).getByRole("heading")).toHaveText(name);
    expect(await app.instance(), name).toMatchObject(
      JSON.parse(ringroute(["convert", folder + name])),
    );
  }
});

test("a faulty cell is corrected and a faulty row left out, as the command shown does it", async ({
  app,
  page,
}) => {
  const table = "from,to,value\nX,Y,1\nY,Z,five\nZ,#N/A,3\nZ,X,2\n";
  await app.pick(["plan.csv", table]);
  await expect(app.alert).toContainText("#N/A");
  await app.button("Leave the row out").click();
  await expect(app.field("Corrected cell")).toHaveValue("five");
  await app.type("Corrected cell", "5");
  await expect.poll(() => demands(app)).toEqual(["X>Y 1", "Y>Z 5", "Z>X 2"]);
  await expect(preview(page)).toContainText('is read as "5", in place of "five"');

  const flags = ["--correct", "line 3, column 3=5", "--leave-out", "line 4"];
  await expect(page.getByTestId("command")).toContainText(
    "--correct 'line 3, column 3=5' --leave-out 'line 4'",
  );
  expect(await app.instance()).toMatchObject(
    JSON.parse(ringroute(["convert", "-", ...flags], table)),
  );
  await app.button("Take back 2 corrections").click();
  await expect(app.alert).toContainText("#N/A");
});

test("any table of a file can be chosen as the links", async ({ app }) => {
  const ring = "From,To,Gb/s\nX,Y,40\nY,Z,40\nZ,X,40";
  await app.pick(["plan.csv", `Traffic\nFrom,To,Gb/s\nX,Z,4\nY,X,1\n\nBlatt 2\n${ring}`]);
  await app.select("Links").selectOption("line 7");
  await expect.poll(() => app.instance()).toMatchObject({ nodes: ["X", "Y", "Z"], capacity: 40 });
});

test("a series can give each demand its own peak, and the ring says so", async ({ app, page }) => {
  await app.pick(["years.csv", "From,To,2030,2031\nX,Y,9,4\nY,Z,1,7\n"]);
  await expect(preview(page)).toContainText("may overload the ring in another period");
  await app.select("Period").selectOption("each-peak");
  await expect.poll(() => demands(app)).toEqual(["X>Y 9", "Y>Z 7"]);
  await app.press("Open");
  await expect(page.getByText("Each demand has its own largest value in 2 periods")).toBeVisible();
});

test("a quantity of circuits is one row that opens", async ({ app, page }) => {
  const traffic = "From,To,Rate,Qty\nX,Y,10GE,12\nY,Z,1GE,1\n";
  await app.pick(
    ["plan.csv", traffic],
    ["links.csv", "from,to,capacity (G)\nX,Y,100\nY,Z,100\nZ,X,100"],
  );
  await app.press("Open");
  await app.expectFigure(0.6);
  const table = page.getByRole("region", { name: "Demands", exact: true });
  const rows = table.locator("tbody tr");
  await expect(rows).toHaveCount(2);
  await expect(rows.first()).toContainText(/6× forward\s+6× backward/);

  const [download] = await Promise.all([
    page.waitForEvent("download"),
    app.press("Save “Demands” as CSV"),
  ]);
  expect(
    readFileSync(await download.path(), "utf8")
      .trim()
      .split("\n"),
  ).toHaveLength(14);

  await app.type("Value of each of 12 × X → Y", "5");
  await expect(page.getByTestId("total")).toContainText("13 demands, 61");
  await app.button("12 × X → Y").click();
  await expect(rows).toHaveCount(14);
  await app.button("Delete X → Y").first().click();
  await expect(rows).toHaveCount(13);
  await app.button("Delete 11 × X → Y").click();
  expect(await demands(app)).toEqual(["Y>Z 1"]);
});

test("pasted rows are added to this ring, whatever their header, order and letter case", async ({
  app,
  page,
}) => {
  await app.paste("Source\tTarget\tTraffic\nB\tC\t2");
  await expect(page.getByRole("status")).toContainText("Added 1 demand.");
  await app.paste("D\tA\t1\tSVC-7");
  await expect(page.getByTestId("total")).toContainText("5 demands");
  await app.paste("c\tA\t5");
  await expect(page.getByRole("status")).toContainText('"c" is "C"');
  await app.paste("B\tC\t1\nB\tD\tlots");
  await expect(app.alert).toContainText('line 2, column 3: "lots" is not a number');

  const ring = await app.instance();
  expect(ring.name).toBe("Square");
  expect(ring.demands.slice(3)).toEqual([
    { from: "B", to: "C", value: 2 },
    { from: "D", to: "A", value: 1, name: "SVC-7" },
    { from: "C", to: "A", value: 5 },
  ]);
});

test("an import that was only previewed is gone after a reload, and one that was opened stays", async ({
  app,
  page,
}) => {
  await app.pick(["north.csv", LIST]);
  await expect(page).toHaveTitle(/north/);
  await app.saved();
  await page.reload();
  await expect(page).toHaveTitle(/Square/);

  await app.pick(["south.csv", LIST]);
  await app.press("Open");
  await app.saved();
  await page.reload();
  await expect(page).toHaveTitle(/south/);
  await expect(await app.recentRings()).toHaveText([/^south/, /^Square/]);
});
