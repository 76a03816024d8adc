import { defineConfig } from "@playwright/test";
import { installedChromium } from "./tests/browser/support/chromium";

export default defineConfig({
  testDir: "tests/browser",
  globalSetup: "./tests/browser/support/chromium.ts",
  // Every test has a runner of its own. The waits are long because CI machines are slow, not because pages are.
  fullyParallel: true,
  workers: 2,
  timeout: 240_000,
  expect: { timeout: 25_000 },
  forbidOnly: true,
  reporter: "list",
  use: {
    actionTimeout: 25_000,
    locale: "en-US",
    viewport: { width: 1280, height: 800 },
    contextOptions: { reducedMotion: "reduce" },
    screenshot: "only-on-failure",
    launchOptions: {
      executablePath: installedChromium(),
      args: [
        "--disable-gpu",
        "--disable-quic",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
      ],
    },
  },
});
