// Serves the built site from a sub-folder, on $ISPL_TEST_PORT or else a free port, for the length of the test run.

import { fileURLToPath } from "node:url";
import { preview } from "vite";

export default async function serve(): Promise<() => Promise<void>> {
  const server = await preview({
    root: fileURLToPath(new URL("../..", import.meta.url)),
    base: "/courses/logic/",
    preview: { host: "127.0.0.1", port: Number(process.env.ISPL_TEST_PORT ?? 0), strictPort: true, cors: false },
  });
  // Test workers read the configuration after this has run.
  process.env.ISPL_SITE_URL = server.resolvedUrls?.local[0];
  return () => server.close();
}
