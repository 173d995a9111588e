// Records demo.gif from the built page. Run it with `cargo xtask demo`.
// The page's clock is stepped by hand, so the frames do not depend on the machine's speed.

import { writeFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import gifenc from "gifenc";
import { PNG } from "pngjs";
import { host } from "../../tests/browser/support/host.mjs";
import { chromiumOptions } from "../../tests/browser/support/programs.mjs";

const [FRAME_MS, MOVE_FRAMES, HOLD_MS] = [160, 14, 1100];
const UNCHANGED = 127;

async function record(page) {
  const frames = [];
  const shoot = async (delay) => frames.push({ delay, ...PNG.sync.read(await page.screenshot()) });
  await page.getByText("Optimal, proved").waitFor();
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.keyboard.press("Home");
  await page.clock.runFor(FRAME_MS);
  while ((await page.locator(".opening").count()) === 0) await page.clock.runFor(16);
  while ((await page.locator(".opening").count()) > 0) {
    await shoot(FRAME_MS);
    await page.clock.runFor(FRAME_MS);
  }
  await shoot(HOLD_MS);
  for (
    let left = Number(await page.getByRole("slider", { name: "Step" }).getAttribute("max"));
    left > 0;
    left--
  ) {
    await page.keyboard.press("ArrowRight");
    for (let frame = 1; frame <= MOVE_FRAMES; frame++) {
      await page.clock.runFor(FRAME_MS);
      await shoot(frame === MOVE_FRAMES ? HOLD_MS : FRAME_MS);
    }
  }
  return frames;
}

/** Each frame holds only the pixels that differ from the one before. */
function encode(frames) {
  const sample = Buffer.concat(
    frames.filter((_, index) => index % 20 === 0).map(({ data }) => data),
  );
  const [gif, palette] = [gifenc.GIFEncoder(), gifenc.quantize(new Uint8Array(sample), UNCHANGED)];
  let before;
  for (const { data, width, height, delay } of frames) {
    const pixels = gifenc.applyPalette(new Uint8Array(data), palette);
    const changed = pixels.map((colour, place) =>
      before?.[place] === colour ? UNCHANGED : colour,
    );
    const colours = before ? {} : { palette: [...palette, [0, 0, 0]] };
    gif.writeFrame(changed, width, height, {
      ...colours,
      delay,
      dispose: 1,
      transparent: true,
      transparentIndex: UNCHANGED,
    });
    before = pixels;
  }
  gif.finish();
  return gif.bytes();
}

const [site, browser] = [await host(), await chromium.launch(chromiumOptions())];
try {
  const page = await browser.newPage({
    viewport: { width: 1240, height: 760 },
    serviceWorkers: "block",
  });
  await page.clock.install();
  await page.goto(`${site.url}#example=towns`);
  writeFileSync(new URL("demo.gif", import.meta.url), encode(await record(page)));
} finally {
  await browser.close();
  await site.close();
}
