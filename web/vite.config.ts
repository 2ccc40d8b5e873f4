import { defineConfig } from "vite";

export default defineConfig({
  // Relative paths let the page live in any folder of any server.
  base: "./",
  build: { assetsInlineLimit: 0, license: { fileName: "licences.txt" } },
  worker: { format: "es" },
});
