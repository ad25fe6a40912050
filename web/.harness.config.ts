import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "tests",
  globalSetup: "./tests/support/server.ts",
  forbidOnly: true,
  workers: 1,
  reporter: "list",
  // The limits only catch hangs, so they leave room for a busy machine.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    baseURL: process.env.ISPL_SITE_URL,
    // It would hide requests from the tests that watch them. The offline tests turn it on.
    serviceWorkers: "block",
    launchOptions: {
      executablePath: process.env.CHROMIUM || undefined,
      args: ["--disable-gpu", "--disable-quic"],
    },
  },
});
