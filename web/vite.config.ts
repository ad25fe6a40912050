import { defineConfig } from "vite";
import { PROGRAM, site } from "./build/site.ts";

export default defineConfig({
  // Relative addresses let the site work from any folder.
  base: "./",
  // A missing file is a 404, as on a static host.
  appType: "mpa",
  plugins: [site()],
  server: { fs: { allow: [".", "../examples"] } },
  build: {
    // The first versions with light-dark(), popovers and container queries.
    target: ["chrome123", "firefox125", "safari17.5"],
    modulePreload: false,
    chunkSizeWarningLimit: 1_000,
    rolldownOptions: { output: { format: "iife", entryFileNames: PROGRAM } },
  },
});
