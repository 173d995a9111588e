// WebKitGTK on a virtual screen. Playwright drives only its own build of WebKit, so this speaks WebDriver.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { expect } from "@playwright/test";
import { findProgram } from "./programs.mjs";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

export async function startWebKit() {
  const screen = spawn(findProgram("XVFB", ["Xvfb"]), [
    ...["-displayfd", "1", "-screen", "0", "1280x900x24"],
  ]);
  const [display] = await once(screen.stdout, "data");

  const port = await freePort();
  const env = { ...process.env, DISPLAY: `:${String(display).trim()}` };
  const driver = spawn(findProgram("WEBKIT", ["WebKitWebDriver"]), [`--port=${port}`], {
    env,
    stdio: "ignore",
  });

  async function send(path, body, method = body ? "POST" : "GET") {
    const reply = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      body: body && JSON.stringify(body),
    });
    const { value } = await reply.json();
    if (!reply.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  }
  await expect(() => send("/status")).toPass();
  const { sessionId } = await send("/session", { capabilities: {} });
  const ask = (path, body) => send(`/session/${sessionId}${path}`, body);
  await ask("/timeouts", { implicit: 20_000 });

  async function find(selector) {
    const found = await ask("/element", { using: "css selector", value: selector });
    return `/element/${Object.values(found)[0]}`;
  }
  return {
    goto: (url) => ask("/url", { url }),
    reload: () => ask("/refresh", {}),
    click: async (selector) => ask(`${await find(selector)}/click`, {}),
    type: async (selector, text) => ask(`${await find(selector)}/value`, { text }),
    text: async (selector) => ask(`${await find(selector)}/property/textContent`),
    attribute: async (selector, name) => ask(`${await find(selector)}/attribute/${name}`),
    async close() {
      await send(`/session/${sessionId}`, undefined, "DELETE").finally(() => {
        driver.kill();
        screen.kill();
      });
    },
  };
}
