// The engine of Safari, in which a link is opened on every iPhone.

import { writeFileSync } from "node:fs";
import { expect, fragment, SQUARE, test } from "./support/page.ts";
import { startWebKit } from "./support/webkit.mjs";

/** WebDriver's codes for keys. */
const [END, BACKSPACE, ENTER] = ["\uE010", "\uE003", "\uE007"];

test("WebKit opens a link, edits, plays, imports, opens a lesson and reloads", async ({
  site,
}, info) => {
  test.skip(process.platform !== "linux", "WebKitGTK's driver exists on Linux alone");
  const webkit = await startWebKit();
  const expectAlpha = (alpha) =>
    expect(async () =>
      expect(Number(await webkit.attribute("[data-testid=alpha]", "data-value"))).toBeCloseTo(
        alpha,
        9,
      ),
    ).toPass({ timeout: 20_000 });

  try {
    await webkit.goto(site.url + fragment(SQUARE));
    await expectAlpha(0.6);
    await webkit.type('[aria-label="Value of C → D"]', `${END}${BACKSPACE}9${ENTER}`);
    await expectAlpha(0.9);
    await webkit.reload();
    await expectAlpha(0.9);

    await webkit.click('[aria-label="Play"]');
    const kind = () => webkit.attribute("[data-testid=narration]", "data-kind");
    const first = await kind();
    await expect.poll(kind).not.toBe(first);

    const file = info.outputPath("traffic.csv");
    writeFileSync(file, "From,To,Gb/s\nArles,Brest,4\nBrest,Caen,2\nCaen,Arles,1\n");
    await webkit.type("input[type=file]", file);
    await expect.poll(() => webkit.text("[data-testid=ring]")).toContain("Arles");

    await webkit.goto(`${site.url}#learn=uncrossing`);
    await webkit.reload();
    expect(await webkit.text(".lesson-name")).toContain("Uncrossing");
    expect(await webkit.text("[data-testid=ring]")).not.toBe("");
  } finally {
    await webkit.close();
  }
});
