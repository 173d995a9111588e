// The page as the tests use it. Every test also fails on an uncaught error, a breach of the content
// security policy, or a request to another origin.

import { readFile } from "node:fs/promises";
import { deflateSync, inflateSync } from "node:zlib";
import { test as base, expect } from "@playwright/test";
import { host } from "./host.mjs";

export { expect };

export const ODD_NAME = '<b>東京</b> "&';

/** Best routes one of the two demands from A the long way: α = 0.6, where shortest paths give 1. */
export const SQUARE = {
  name: "Square",
  nodes: ["A", "B", "C", "D"],
  capacity: 10,
  demands: [
    { from: "A", to: "B", value: 6 },
    { from: "A", to: "B", value: 4 },
    { from: "C", to: "D", value: 3 },
  ],
};

export function fragment(instance, view = {}) {
  return `#v1=${deflateSync(JSON.stringify({ instance, view })).toString("base64url")}`;
}

export function unpack(link) {
  return JSON.parse(inflateSync(Buffer.from(link.split("#v1=")[1], "base64url")).toString());
}

export class App {
  constructor(page) {
    this.page = page;
    this.ring = page.getByTestId("ring");
    this.narration = page.getByTestId("narration");
    this.alert = page.getByRole("alert");
    this.step = page.getByRole("slider", { name: "Step" });
    this.inspector = page.getByRole("region", { name: "Inspector" });
    this.chips = page.getByRole("list", { name: "What-ifs" }).getByRole("listitem");
    this.verdict = page.getByRole("region", { name: "Verdict" });
    this.stateOnShow = this.verdict.getByRole("button", { pressed: true });
    this.notices = page.getByRole("region", { name: "Notices" });
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  field(name) {
    return this.page.getByRole("textbox", { name, exact: true });
  }

  select(name) {
    return this.page.getByRole("combobox", { name, exact: true });
  }

  tab(name) {
    return this.page.getByRole("tab", { name }).click();
  }

  /** Presses a button with the keyboard. */
  press(name) {
    return this.button(name).first().press("Enter");
  }

  /** Presses one of the verdict's three states, and waits for the ring to show it. */
  async show(name) {
    await this.verdict.getByRole("button", { name }).click();
    await expect(this.verdict.locator("[aria-busy=true]")).toHaveCount(0);
  }

  /** Types over a field's text with the keyboard. */
  async type(name, text) {
    await this.field(name).first().press("ControlOrMeta+a");
    await this.page.keyboard.type(text);
    await this.page.keyboard.press("Enter");
  }

  async open(what = "", view = {}) {
    await this.page.goto("about:blank");
    await this.page.goto(`./${typeof what === "string" ? what : fragment(what, view)}`);
    await this.settled();
  }

  async settled() {
    await expect(this.page.locator("[data-testid=alpha], [data-testid=cost]")).toBeVisible();
    await expect(this.page.locator("[data-search=running]")).toHaveCount(0);
  }

  async saved() {
    await expect(this.page.locator("[data-saving=false]")).toBeVisible();
  }

  async figure(id = "alpha") {
    return Number(await this.page.getByTestId(id).getAttribute("data-value"));
  }

  async expectFigure(value, id = "alpha") {
    await expect.poll(() => this.figure(id)).toBeCloseTo(value, 9);
  }

  /** Goes to the first scene of a kind. */
  async goToScene(kind) {
    const last = Number(await this.step.getAttribute("max"));
    for (let step = 0; step <= last; step++) {
      await this.step.fill(String(step));
      if ((await this.narration.getAttribute("data-kind")) === kind) return step;
    }
    throw new Error(`no scene is of the kind ${kind}`);
  }

  /** A point on the screen that hits a node, or the middle of an edge or a demand. */
  async pointOn(kind, index) {
    return this.ring
      .locator(`[data-${kind}="${index}"]`)
      .first()
      .evaluate((element, kind) => {
        if (kind === "node") return new DOMPoint().matrixTransform(element.getScreenCTM()).toJSON();
        const path = element.querySelector(".target") ?? element;
        const at = (part) => path.getPointAtLength(part * path.getTotalLength());
        const [a, b] = kind === "edge" ? [at(0.22), at(0.72)] : [at(0.5), at(0.5)];
        return new DOMPoint((a.x + b.x) / 2, (a.y + b.y) / 2)
          .matrixTransform(path.getScreenCTM())
          .toJSON();
      }, kind);
  }

  async clickOn(kind, index) {
    const { x, y } = await this.pointOn(kind, index);
    await this.page.mouse.click(x, y);
  }

  /** Drags, and leaves the button down. */
  async dragTo(from, to) {
    await this.page.mouse.move(from.x, from.y);
    await this.page.mouse.down();
    await this.page.mouse.move(to.x, to.y, { steps: 8 });
  }

  async link() {
    await this.page.getByRole("button", { name: "Share" }).click();
    const link = await this.page.getByRole("textbox", { name: "Link" }).inputValue();
    await this.page.keyboard.press("Escape");
    return link;
  }

  /** The instance as it stands. */
  async instance() {
    return unpack(await this.link()).instance;
  }

  async export(name) {
    await this.press("Export");
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press(name)]);
    return readFile(await download.path());
  }

  pick(...files) {
    const payloads = files.map(([name, content]) => ({
      name,
      mimeType: "application/octet-stream",
      buffer: Buffer.from(content),
    }));
    return this.page.locator("input[type=file]").setInputFiles(payloads);
  }

  /** Pastes through the real clipboard, into whatever has the focus. */
  async paste(text) {
    await this.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.page.keyboard.press("ControlOrMeta+v");
  }

  /** The rows of a table. */
  rows(name) {
    return this.page.getByRole("region", { name, exact: true }).locator("tbody tr[aria-rowindex]");
  }

  /** Opens this page's link in another browser, which has no storage in common with it. */
  async elsewhere() {
    const context = await this.page.context().browser().newContext({ serviceWorkers: "block" });
    const other = new App(await context.newPage());
    await other.page.goto(await this.link());
    await other.settled();
    return other;
  }

  /** The way that each demand goes, as `f` and `b`. */
  async routing() {
    await this.settled();
    const rows = (await this.export("Routes (CSV)")).toString().trim().split("\n").slice(1);
    return rows.map((row) => (/,forward\b/.test(row) ? "f" : "b")).join("");
  }

  async recentRings() {
    await this.saved();
    await this.page.getByRole("button", { name: "Recent rings" }).click();
    return this.page.locator(".recent .entry");
  }
}

export const test = base.extend({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const site = await host();
      await use(site);
      await site.close();
    },
    { scope: "worker" },
  ],
  baseURL: ({ site }, use) => use(site.url),
  app: async ({ page, context }, use) => {
    const faults = [];
    context.on("weberror", (error) => faults.push(error.error().stack));
    context.on(
      "console",
      (message) =>
        /Content Security Policy|panicked/.test(message.text()) && faults.push(message.text()),
    );
    context.on(
      "request",
      (request) =>
        /^https?:\/\/(?!127\.0\.0\.1:)/.test(request.url()) && faults.push(request.url()),
    );
    await use(new App(page));
    expect(faults).toEqual([]);
  },
});
