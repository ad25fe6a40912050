import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses let the site work from any folder.
  base: "./",
  // A missing file is a 404, as on a static host.
  appType: "mpa",
  worker: { format: "es" },
  server: { fs: { allow: [".", "../examples"] } },
});
