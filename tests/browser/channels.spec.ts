// The Channels mode as an optical planner uses it, and its lesson as a student does.

import { expectNoViolation } from "./support/axe.ts";
import { course } from "./support/course.ts";
import { expect, fragment, ODD_NAME, test, unpack } from "./support/page.ts";

const NODES = ["A", "B", "C", "D", "E"];

/** Two circuits on each link, which need three channels. */
const FIVE = {
  nodes: NODES,
  capacity: 10,
  duplex: true,
  demands: NODES.map((from, place) => ({ from, to: NODES[(place + 2) % 5], value: 1 })),
};

/** Harbour changes channel at B. Uplands has no route, and is lit on its short path. */
const LIT = {
  ...FIVE,
  wdm: { translators: ["B"] },
  demands: [
    { name: "Harbour", from: "A", to: "C", value: 1, route: "forward", channels: [[1, 2]] },
    { name: "Uplands", from: "C", to: "E", value: 1, channels: [2] },
  ],
};

async function open(app, what) {
  await app.page.goto("about:blank");
  await app.page.goto(
    `./${typeof what === "string" ? what : fragment(what, { mode: "channels" })}`,
  );
  await expect(app.page.getByTestId("channels").or(app.alert)).toBeVisible();
}

/** Each service's channels and status, as the list has them. */
async function listed(app) {
  await expect(app.page.getByTestId("channels")).toBeVisible();
  await expect(app.page.locator("[data-search=running]")).toHaveCount(0);
  return app
    .rows("Services")
    .evaluateAll((rows) => rows.map(({ cells }) => [cells[2].textContent, cells[3].textContent]));
}

test("a translator at a pressed node saves a channel, and its arcs glide to their tracks", async ({
  app,
  page,
}) => {
  await app.open(FIVE);
  await app.press("Channels");
  await app.expectFigure(3, "channels");
  await expect(app.verdict).toContainText("Proved optimal");
  await app.type("Channels per fibre", "2");
  await expect(app.verdict).toContainText(/Does not fit.*Left out: .*enough, at any node/);

  await page.evaluate(() => {
    globalThis.drawn = new Set();
    const ring = document.querySelector("[data-testid=ring]");
    const note = () =>
      [...ring.querySelectorAll(".piece")].map((it) => it.getAttribute("d")).join();
    new MutationObserver(() => globalThis.drawn.add(note())).observe(ring, {
      subtree: true,
      attributeFilter: ["d"],
    });
  });
  await app.type("Channels per fibre", "9");
  await app.expectFigure(3, "channels");
  await app.button("Translator at C").locator(".dot").click();
  await app.expectFigure(2, "channels");
  expect((await listed(app)).join()).toMatch(/\d then \d from C/);
  await expect.poll(() => page.evaluate(() => globalThis.drawn.size)).toBeGreaterThan(3);

  await app.press("Undo");
  await app.expectFigure(3, "channels");
});

test("the example is put in service as one edit, and a later service disturbs none", async ({
  app,
}) => {
  await open(app, "#example=wdm");
  await expect(app.verdict).toContainText("Does not fit in 8 channels: it needs 9.");
  await app.press("Translator at Harbour");
  await expect(app.verdict).toContainText("Fits in 8 of 8 channels.");
  const planned = await listed(app);

  await app.press("Put in service");
  await expect(app.verdict).toContainText("all lit");
  const lit = planned.map(([channels]) => [channels, "lit"]);
  expect(await listed(app)).toEqual(lit);
  await app.press("Undo");
  await expect.poll(() => listed(app)).toEqual(planned);
  await app.press("Redo");

  await app.type("Channels per fibre", "40");
  await app.press("Add demand");
  await expect(app.page.getByTestId("service")).toContainText(/new: C\d+.* At 19\d\.\d/);
  expect((await listed(app)).slice(0, -1)).toEqual(lit);
});

test("a service or a cell lights up in both figures", async ({ app, page }) => {
  await open(app, LIT);
  const chart = page.getByTestId("channel-chart");
  const expectLit = async (demand, pieces) => {
    for (const figure of [app.ring, chart]) {
      await expect(figure.locator(".focused .piece")).toHaveCount(pieces);
      await expect(figure.locator(`.focused [data-demand="${demand}"]`)).toHaveCount(pieces);
    }
  };

  await app.button("Harbour: A ↔ C").click();
  await expectLit(0, 2);
  await expect(page.getByTestId("service")).toContainText("1 then 2 from B");
  await chart.locator(":not(.focused) > .piece", { hasText: "Uplands" }).click();
  await page.mouse.move(0, 0);
  await expectLit(1, 1);
  await expect(app.button("Uplands: C ↔ E")).toHaveAttribute("aria-pressed", "true");
});

test("edits of the nodes keep translators and lit channels true, or say what is lost", async ({
  app,
}) => {
  await open(app, LIT);
  await app.tab("Nodes");
  await app.type("Name of B", "Bay");
  await app.press("Add a node after A");
  await app.press("Add a node after C");
  await app.press("Add a node after D");
  await app.press("Add a node after D");
  const kept = await app.instance();
  expect(kept.wdm.translators).toEqual(["Bay"]);
  expect(kept.demands.map(({ route, channels }) => [route, channels])).toEqual([
    ["forward", [[1, 1, 2]]],
    ["forward", [2]],
  ]);

  await app.press("Remove Bay");
  await expect(app.notices).toContainText("The translator at Bay went with its node.");
  await expect(app.notices).toContainText(/No longer lit.*Harbour/);
  await app.tab("Services");
  await expect
    .poll(async () => (await listed(app)).map(([, status]) => status))
    .toEqual(["new", "lit"]);
});

test("a lit service stays on its link when its ends trade places", async ({ app }) => {
  const lit = { value: 1, route: "forward", channels: [1] };
  const demands = [
    { ...lit, name: "Harbour", from: "A", to: "B" },
    { ...lit, name: "Uplands", from: "C", to: "D" },
  ];
  await open(app, { ...FIVE, demands });
  await app.tab("Nodes");
  await app.press("Move A later");
  await expect(app.notices).toContainText("The link A – B now leads the other way");
  expect((await app.instance()).demands).toEqual([
    { ...demands[0], route: "backward" },
    demands[1],
  ]);
});

test("shifting the grid under lit channels is said", async ({ app }) => {
  await open(app, { ...LIT, wdm: { ...LIT.wdm, itu: 21 } });
  await app.type("ITU number of the first channel", "17");
  await expect(app.notices).toContainText("C21 is now C17");
});

test("a table opens in the mode, warns of its clash, and is offered a rate", async ({
  app,
  page,
}) => {
  await open(app, FIVE);
  const head = "Service,From,To,Gb/s,Direction,Channel\n";
  await app.pick(["clash.csv", `${head}W1,A,B,100,CW,C21\nW2,A,C,100,CW,C21\nW3,B,C,100,,\n`]);
  await expect(page.getByText(/cannot be planned.*W1.*W2.*both on C21/)).toBeVisible();
  await page.getByRole("button", { name: "Open", exact: true }).click();

  await app.pick(["new.csv", `${head}W1,A,B,100,,\nW2,B,C,200,,\nW3,C,A,100,,\n`]);
  await expect(app.verdict).toContainText("channels of 1 Gb/s.");
  await app.press("Let a channel carry 200 Gb/s, the largest service");
  await app.expectFigure(1, "channels");
});

test("a service that is sent the other way is no longer lit", async ({ app }) => {
  await open(app, LIT);
  await app.press("Uplands: C ↔ E");
  await app.select("May go").selectOption("backward");
  await expect(app.notices).toContainText(/No longer lit.*side.*Uplands/);
  await expect(app.page.getByTestId("service")).toContainText(/new: \d.*, backward/);
});

test("a clash names both services and the link, and can be mended on the spot", async ({ app }) => {
  const twin = { from: "A", to: "B", value: 1, channels: [7] };
  const demands = ["Harbour", ODD_NAME].map((name) => ({ ...twin, name }));
  await open(app, { ...FIVE, demands });
  await expect(app.alert).toContainText(`Harbour (A ↔ B) and ${ODD_NAME} (A ↔ B)`);
  await expect(app.alert).toContainText("on the link A – B");
  await app.alert.getByRole("button").click();
  await app.expectFigure(1, "channels");
});

test("the plan on show goes into the link, the report and the workbook", async ({ app, page }) => {
  // No search would choose these numbers.
  const view = { mode: "channels", channel_plan: "f4;f8;f4;f8;f6;" };
  await open(app, fragment(FIVE, view));
  expect((await listed(app)).map(([channels]) => channels)).toEqual(["4", "8", "4", "8", "6"]);
  expect(unpack(await app.link()).view).toMatchObject(view);

  const report = (await app.export("Report (HTML)")).toString();
  expect(report).toMatch(/E ↔ B<\/td>.{0,80}<td[^>]*>new<\/td><td[^>]*>6</);

  await app.press("Put in service");
  await expect(app.verdict).toContainText("all lit");
  const lit = await app.instance();
  const workbook = await app.export("Workbook (XLSX)");
  await open(app, "#example=wdm");
  await app.pick(["plan.xlsx", workbook]);
  await expect(page).not.toHaveTitle(/WDM/);
  expect((await app.instance()).demands).toEqual(lit.demands);
});

test("the player colours any ring from left to right", async ({ app }) => {
  await open(app, "#example=wdm");
  await app.press("Watch how one translator is enough");
  await app.press("Translator at Campus");
  await expect(app.narration).toContainText("at a translator at Campus");
  await app.press("Next step");
  await expect(app.narration).toContainText("left end on Campus – Hospital. Channel 1 is free");
  await app.press("Go to the end");
  await expect(app.narration).toContainText("just the load");
  expect((await app.instance()).wdm.translators).toBeUndefined();
});

test("a ring without channels fetches none of their code", async ({ app, page }) => {
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  await app.open(FIVE);
  expect(fetched.filter((url) => /Desk|upkeep/.test(url))).toEqual([]);
  await app.press("Channels");
  await app.expectFigure(3, "channels");
  expect(fetched.filter((url) => /Desk/.test(url))).not.toEqual([]);
});

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 375],
]) {
  test(`the mode has no axe violation and no sideways scroll: ${colorScheme}, ${width} px`, async ({
    app,
    page,
  }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 720 });
    await open(app, "#example=wdm");
    for (const next of ["Core ↔ Old Town", "Watch how one translator is enough"]) {
      await app.press(next);
      await expect(app.ring).toBeVisible();
      await expectNoViolation(page, next);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
        width,
      );
    }
  });
}

test("a planner cuts a link without leaving the mode, and gives the links the fibre's capacity", async ({
  app,
  page,
}) => {
  await open(app, { ...LIT, wdm: { ...LIT.wdm, rate: 1, channels: 40 } });
  const cut = page.getByRole("combobox", { name: "What if a link is cut" });
  await cut.selectOption({ index: 1 });
  await expect(page.getByText("Put out by the failure, and planned afresh: Harbour")).toBeVisible();
  await expect(cut).toHaveValue("");
  await expect(cut.getByRole("option")).toHaveCount(NODES.length);

  const mismatch = page.getByText("not by the 40 of a fibre's channels");
  await app.press("Route");
  await expect(mismatch).toBeVisible();
  await app.press("Channels");
  await app.press("Set them all to 40");
  await app.press("Route");
  await expect(page.locator("[data-verdict]").first()).toBeVisible();
  await expect(mismatch).toHaveCount(0);
});

test("a student fails with two channels, cuts the ring open, and succeeds", async ({
  app,
  page,
}) => {
  const { open: openPart, predict, pick, status, task } = course(page);
  await openPart("channels");
  await predict();
  await pick("Channel 1", "Channel 1");
  await expect(status).toContainText("Not so. Channel 1 is taken on F – G, by E ↔ G.");
  await expect(task.getByRole("button", { name: "Give up" })).toHaveCount(0);
  await pick("Channel 2", "Channel 1");
  await page.reload();
  await pick("Channel 2", "Channel 1");
  await expect(status).toContainText("Not so.");
  await pick("Give up");
  await expect(status).toContainText("Done. It took 3 channels");

  await app.press("Continue");
  await expect(page.getByRole("heading", { name: "Cut the ring open" })).toBeVisible();
  await predict();
  await app.press("Translator at G");
  await pick("Channel 2");
  await expect(status).toContainText("so is a lower one");
  await pick(...[1, 2, 2, 1, 2, 1].map((channel) => `Channel ${channel}`));
  await expect(status).toContainText(/Done.*2 channels: just the load/);
});
