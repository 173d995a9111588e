import { expectNoViolation } from "./support/axe.ts";
import { expect, fragment, SQUARE, test } from "./support/page.ts";

/** Each leaves the page in another state. */
const TOUR = {
  "the first page": (app) => app.open(),
  "a step": (app) => app.goToScene("uncross"),
  "the matrix": (app) =>
    app
      .button("Go to the end")
      .click()
      .then(() => app.button("Matrix").click()),
  "links, with an edge selected": (app) =>
    app.tab("Links").then(() => app.button("Arles → Brest").click()),
  "a refused field": (app) => app.field("Capacity").fill("x"),
  "nodes and the charts' tables": (app) =>
    app.tab("Nodes").then(() => app.button("Edge loads as a table").click()),
  "what if": (app) =>
    app
      .tab("What if")
      .then(() => app.button("Keep as baseline").click())
      .then(() => app.button("Arles – Brest").click()),
  "the comparison and the prices": (app) =>
    app
      .button("Back")
      .click()
      .then(() => app.tab("Method"))
      .then(() => app.button("Compare the methods").click())
      .then(() => app.button("Why not lower?").click()),
  moves: (app) => app.tab("Moves").then(() => app.button("1 move").click()),
  growth: (app) =>
    app
      .tab("Demands")
      .then(() => app.button("Yearly").click())
      .then(() => app.type("Growth a year, in percent", "7")),
  "recent rings": (app) => app.recentRings(),
  "a new ring": (app) => app.press("New"),
  export: (app) => app.press("Export"),
  share: (app) => app.press("Share").then(() => app.field("Link").waitFor()),
  design: (app) => app.open("#example=upgrade"),
  "an Ethernet ring": (app) =>
    app
      .open("#example=ethernet")
      .then(() => app.tab("Links"))
      .then(() => app.press("Ethernet ring"))
      .then(() => app.press("Use two instances")),
  "rules and room": (app) =>
    app
      .open("#example=protected")
      .then(() => app.press("Port ↔ Market Town"))
      .then(() => app.press("How many more like it fit?"))
      .then(() => app.page.getByTestId("room").click()),
  circuits: (app) => app.open("#example=circuits"),
  "an import": (app) =>
    app.pick(["a.csv", "from,to,value\nA,B,1\nB,C,2\n"]).then(() => app.button("Open").waitFor()),
  "an embedded ring": (app) => app.open(`?embed${fragment(SQUARE)}`),
  "a broken link": (app) => app.page.goto("./#v1=broken").then(() => app.alert.waitFor()),
};

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 1280],
  ["light", 375],
]) {
  test(`axe finds nothing in any mode, and nothing overflows (${colorScheme}, ${width} px)`, async ({
    app,
    page,
  }) => {
    test.slow();
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.setViewportSize({ width, height: 800 });
    for (const [where, go] of Object.entries(TOUR)) {
      await go(app);
      await expectNoViolation(page, where);
      expect(
        await page.evaluate(() => document.documentElement.scrollWidth),
        where,
      ).toBeLessThanOrEqual(width);
      if (width > 1000)
        expect(
          await page.evaluate(() => document.documentElement.scrollHeight),
          where,
        ).toBeLessThanOrEqual(800);
    }
  });
}

test("Tab reaches every control, and each shows its focus", async ({ app, page }) => {
  await app.open(SQUARE);
  const controls = await page
    .locator(":is(button, input, select):enabled:not([tabindex='-1'])")
    .count();
  let reached = 0;
  for (let press = 0; press < controls + 10; press++) {
    await page.keyboard.press("Tab");
    const stop = await page.evaluate(() => {
      const element = document.activeElement;
      const fresh = element.matches("button, input, select") && !element.dataset.reached;
      element.dataset.reached = "yes";
      return (
        fresh && {
          name: element.outerHTML,
          outline: getComputedStyle(element.closest(".import") ?? element).outlineStyle,
        }
      );
    });
    if (stop) expect(stop.outline, stop.name).toBe("solid");
    reached += Number(Boolean(stop));
  }
  expect(reached).toBe(controls);
});

test("on a phone the verdict, the ring and the player share the first screen", async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 375, height: 700 });
  await app.open();
  for (const part of [app.verdict, app.ring, app.button("Play")])
    await expect(part).toBeInViewport({ ratio: 1 });
});

for (const [nodes, width] of [
  [7, 375],
  [12, 1280],
  [22, 1280],
  [22, 375],
  [50, 1280],
  [200, 1280],
]) {
  test(`no label overlaps another or leaves the drawing (${nodes} nodes, ${width} px)`, async ({
    app,
    page,
  }) => {
    const names = Array.from(
      { length: nodes },
      (_, index) => `${["Ulm", "Mönchengladbach", "東京都"][index % 3]} ${index}`,
    );
    const demands = names.map((from, index) => ({
      from,
      to: names[(index + 3) % nodes],
      value: 1 + (index % 4),
    }));
    await page.setViewportSize({ width, height: 800 });
    await app.open({ nodes: names, capacity: 9, demands }, { method: "round" });
    const faults = await app.ring.evaluate((ring) => {
      const [labels, frame] = [
        [...ring.querySelectorAll(".labels text")],
        ring.getBoundingClientRect(),
      ];
      const midline = (label) => {
        const { x, width } = label.getBBox();
        return Array.from({ length: 21 }, (_, part) =>
          new DOMPoint(x + (width * part) / 20, 0).matrixTransform(label.getScreenCTM()),
        );
      };
      const covers = (label, point) => {
        const [{ x, width }, local] = [
          label.getBBox(),
          point.matrixTransform(label.getScreenCTM().inverse()),
        ];
        return local.x > x && local.x < x + width && Math.abs(local.y) < 9;
      };
      const outside = ({ x, y }) =>
        x < frame.left || x > frame.right || y < frame.top || y > frame.bottom;
      const clashes = (label) =>
        midline(label).some(
          (point) =>
            outside(point) || labels.some((other) => other !== label && covers(other, point)),
        );
      return {
        count: labels.length,
        clashing: labels.filter(clashes).map((label) => label.textContent),
      };
    });
    expect(faults.clashing).toEqual([]);
    expect(faults.count).toBeGreaterThanOrEqual(Math.min(nodes, 40));
  });
}
