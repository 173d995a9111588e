/** What the build adds to the site: its content security policy, and the worker that keeps it offline. */

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { Plugin } from "vite";

const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self'",
  "img-src 'self' blob:",
  "connect-src 'self'",
  "worker-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** The policy is a tag, since a static host may not let us set headers. */
export function securityPolicy(): Plugin {
  const attrs = { "http-equiv": "Content-Security-Policy", content: POLICY };
  return {
    name: "security-policy",
    apply: "build",
    transformIndexHtml: () => [{ tag: "meta", attrs, injectTo: "head-prepend" }],
  };
}

/** Writes `offline.js`: the service worker, with this release's name and its list of files. */
export function offlineCopy(): Plugin {
  return {
    name: "offline-copy",
    apply: "build",
    enforce: "post",
    generateBundle(_options, bundle) {
      const files = Object.keys(bundle).filter((name) => name.startsWith("assets/"));
      // What only the desk uses, and the course does not.
      const desk = files.filter((name) => {
        const file = bundle[name];
        return (
          file?.type === "asset" &&
          file.originalFileNames.some((source) => /generated\/(importer|planner)\//.test(source))
        );
      });
      const page = bundle["index.html"];
      const hash = createHash("sha256").update(files.sort().join());
      const name = hash.update(page?.type === "asset" ? page.source : "").digest("hex");
      const worker = readFileSync(new URL("offline.js", import.meta.url), "utf8");
      const source = `self.release = ${JSON.stringify({ name: name.slice(0, 16), files, desk })};\n${worker}`;
      this.emitFile({ type: "asset", fileName: "offline.js", source });
    },
  };
}
