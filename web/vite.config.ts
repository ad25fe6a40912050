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
    rolldownOptions: {
      // Only Vite's preloading of modules reads `import.meta`, and there are none. Drawing thumbnails takes time.
      checks: { emptyImportMeta: false, bundlerTimings: false },
      // The second script takes what the two share from the first, and `site` wraps both as classic scripts.
      preserveEntrySignatures: "allow-extension",
      output: { format: "cjs", entryFileNames: PROGRAM },
    },
  },
});
