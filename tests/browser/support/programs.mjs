// The programs that the tests and the benchmark run: each from its setting, or else from PATH.

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

function locate(setting, names) {
  const paths = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)));
  return process.env[setting] || paths.find((path) => existsSync(path));
}

export function findProgram(setting, names) {
  const found = locate(setting, names);
  if (!found) throw new Error(`Install ${names[0]}, or put its path in ${setting}.`);
  return found;
}

/** Where there is no Chromium, Playwright looks for its own, and only once a test needs a browser. */
export function chromiumOptions() {
  const executablePath = locate("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]);
  return { executablePath, args: ["--disable-background-networking"] };
}

/** Runs the native command, and gives its standard output. */
export function ringroute(args, input) {
  const program = process.env.RINGROUTE || join(ROOT, "target/debug/ringroute");
  return execFileSync(program, args, {
    input,
    encoding: "utf8",
    stdio: "pipe",
    maxBuffer: 1 << 28,
  });
}
