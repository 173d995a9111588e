import { readFileSync } from "node:fs";
import { expect, fragment, ODD_NAME, SQUARE, test, unpack } from "./support/page.ts";
import { ringroute } from "./support/programs.mjs";

const frozen = JSON.parse(readFileSync(new URL("frozen/links.json", import.meta.url), "utf8"));

for (const { about, link, title, figure, value, scene } of frozen) {
  test(`a frozen link opens: ${about}`, async ({ app, page }) => {
    await app.open(link);
    await app.expectFigure(value, figure);
    await expect(page).toHaveTitle(`${title} · ringroute`);
    await expect(app.narration).toHaveAttribute("data-kind", scene);
    await expect(app.alert).toHaveCount(0);
  });
}

test("Share copies a link that shows the same ring, method and step", async ({
  app,
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.open("#example=big-demands");
  await app.goToScene("winner");
  const [words, picture] = [
    await app.narration.textContent(),
    await app.ring.locator(".labels").innerHTML(),
  ];
  await app.press("Share");
  await expect(page.getByRole("status")).toContainText("Copied");
  const link = await app.field("Link").inputValue();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(link);
  expect(link).toContain("/courses/networks/#v1=");
  await app.open(`#${link.split("#")[1]}`);
  await expect(app.narration).toHaveText(words);
  expect(await app.ring.locator(".labels").innerHTML()).toBe(picture);
});

test("the clipboard is written inside the click, as Safari requires", async ({ app, page }) => {
  await app.open(SQUARE);
  await page.evaluate(() => {
    navigator.clipboard.write = async () => {
      window.during = window.event?.type;
    };
  });
  await app.button("Share").click();
  await expect(page.getByRole("status")).toContainText("Copied");
  expect(await page.evaluate(() => window.during)).toBe("click");
});

test("a link that is too long for mail comes with a warning and the file", async ({
  app,
  page,
}) => {
  const demands = Array.from({ length: 400 }, (_, index) => ({
    from: "A",
    to: "C",
    value: Math.sqrt(index),
  }));
  await app.open({ ...SQUARE, demands }, { method: "round" });
  await app.button("Share").click();
  await expect(page.getByRole("status")).toContainText("too long for some mail");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    app.button("Download the file").click(),
  ]);
  expect(JSON.parse(readFileSync(await download.path(), "utf8")).demands).toEqual(demands);
});

test("another link opens in an open tab, from the address bar or the clipboard", async ({
  app,
  page,
  site,
}) => {
  await app.open(SQUARE);
  await page.goto(
    ringroute(
      ["convert", "-", "--to", "link", "--base-url", site.url],
      JSON.stringify({ ...SQUARE, capacity: 20 }),
    ).trim(),
  );
  await app.expectFigure(0.3);
  await page.goBack();
  await app.expectFigure(0.6);
  await app.paste(site.url + fragment({ ...SQUARE, capacity: 30 }));
  await app.expectFigure(0.2);
});

test("a link that a mail program has been at still opens", async ({ app }) => {
  const link = fragment(SQUARE);
  for (const mangled of [
    `${link}).`,
    `${link},`,
    link.replace("=", "%3D").replaceAll("-", "%2D").replaceAll("_", "%5F"),
  ]) {
    await app.open(mangled);
    await app.expectFigure(0.6);
  }
});

test("a link that cannot be opened says why, and shows no other ring", async ({ app, page }) => {
  const link = fragment(SQUARE);
  const cases = [
    [link.slice(0, -9), /cut short/],
    [link.replace("v1", "v2"), /later|newer/],
    [fragment({ ...SQUARE, capacity: -1 }), /capacity.*negative/],
    ["#example=nonesuch", /none named "nonesuch"/],
  ];
  await app.open(SQUARE);
  for (const [broken, cause] of cases) {
    await page.goto("about:blank");
    await page.goto(`./${broken}`);
    await expect(app.alert).toContainText(cause);
    await expect(app.ring).toHaveCount(0);
  }
  await app.button("Open an example instead").click();
  await app.settled();
});

test("the embed mode shows the ring and the player alone", async ({ app, page }) => {
  await app.open(`?embed${fragment(SQUARE, { step: 1 })}`);
  await expect(app.ring).toBeVisible();
  await expect(page.getByRole("tab").or(app.button("Share"))).toHaveCount(0);
  await app.button("Next step").click();
  await expect(app.step).toHaveValue("2");
  expect(await page.evaluate(() => indexedDB.databases())).toEqual([]);
});

test.describe("with awkward names", () => {
  const nodes = [ODD_NAME, "=1+1", "C"];
  const ring = {
    name: ODD_NAME,
    nodes,
    capacity: 10,
    demands: [
      { from: nodes[0], to: nodes[1], value: 6 },
      { from: nodes[1], to: "C", value: 2 },
    ],
  };
  test.beforeEach(({ app }) => app.open(ring));

  test("they stay text on the page and in a link", async ({ app, page }) => {
    await app.goToScene("unsplit");
    for (const place of [app.narration, app.ring, page.locator("[data-chart=loads]")])
      await expect(place).toContainText(ODD_NAME.slice(0, 6));
    await expect(page.locator("b", { hasText: /^東京$/ })).toHaveCount(0);
    expect(unpack(await app.link()).instance).toMatchObject(ring);
  });

  test("files are exported as the command line writes them, with formulas kept as text", async ({
    app,
  }) => {
    for (const [name, format] of [
      ["Instance (JSON)", "json"],
      ["Model for other solvers (LP)", "lp"],
      ["Demands (CSV)", "csv"],
    ]) {
      expect((await app.export(name)).toString()).toBe(
        (format === "csv" ? "\uFEFF" : "") +
          ringroute(["convert", "-", "--to", format], JSON.stringify(ring)),
      );
    }
    for (const name of ["Routes (CSV)", "Loads (CSV)"]) {
      const text = (await app.export(name)).toString();
      expect(text).toContain('"<b>東京</b> ""&"');
      expect(text).toContain("'=1+1");
    }
  });

  test("the ring and the charts are exported as SVG and PNG", async ({ app, page }) => {
    for (const [name, scene] of [
      ["Ring"],
      ["Edge loads"],
      ["Unrolled ring", "unsplit"],
      ["Gap", "improve"],
    ]) {
      if (scene) await app.goToScene(scene);
      const svg = (await app.export(`${name} as SVG`)).toString();
      const faults = await page.evaluate(
        (svg) =>
          new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("parsererror, b")
            .length,
        svg,
      );
      expect(faults).toBe(0);
      expect(svg).toContain(`: ${name.toLowerCase()}</title>`);
      if (name === "Ring") expect(svg).toMatch(/fill="rgb\(31, 111, 178\)".*&lt;b&gt;東京/s);
      const png = await app.export(`${name} as PNG`);
      expect(png.subarray(1, 4).toString()).toBe("PNG");
      expect(png.readUInt32BE(16)).toBe(2 * Number(/<svg[^>]* width="(\d+)"/.exec(svg)[1]));
    }
  });
});
