import { chromium } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** `CHROMIUM_PATH`, or a browser on `PATH`. */
export function installedChromium() {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  return (
    process.env.CHROMIUM_PATH || NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
  );
}

/** Fetches Playwright's own build on a machine that has no other. */
export default function ensureChromium() {
  if (installedChromium() || existsSync(chromium.executablePath())) return;
  execFileSync("npx", ["playwright", "install", "chromium"], { stdio: "inherit" });
}
