import { defineConfig } from "vite";
import { offlineCopy, securityPolicy } from "./www/build/plugins.ts";

export default defineConfig({
  base: "./",
  plugins: [securityPolicy(), offlineCopy()],
  worker: { format: "es" },
  build: { target: "es2022", assetsInlineLimit: 0, modulePreload: { polyfill: false } },
  server: { watch: { ignored: ["**/target/**"] } },
  optimizeDeps: { entries: ["index.html"] },
});
