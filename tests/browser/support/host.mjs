// A static host that serves the built site under a sub-path, on a free port of this machine.

import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, join } from "node:path";
import sirv from "sirv";
import { ROOT } from "./programs.mjs";

const PREFIX = "/courses/networks";

export const DIST = join(ROOT, "dist");

export async function host({ folder = DIST, wasmType = "application/wasm" } = {}) {
  const setHeaders = (response, path) =>
    path.endsWith(".wasm") && response.setHeader("Content-Type", wasmType);
  const serve = sirv(folder, { dev: true, setHeaders });
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    if (!request.url.startsWith(`${PREFIX}/`)) return response.writeHead(404).end();
    request.url = request.url.slice(PREFIX.length);
    serve(request, response);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}${PREFIX}/`, requests, close };
}

/** Whether an address is that of a wasm module of the built site that has this call. */
export function offers(address, call) {
  if (!address.endsWith(".wasm")) return false;
  const module = new WebAssembly.Module(readFileSync(join(DIST, "assets", basename(address))));
  return WebAssembly.Module.exports(module).some(({ name }) => name === call);
}
