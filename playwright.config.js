import { existsSync, statfsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { defineConfig } from "@playwright/test";
import { chromiumFlags, ensureHeadlessChromium } from "./scripts/lib/browsers.mjs";

/** The pages of a context share a process, and so what it has compiled. See tests/e2e/shared-context.js. */
const ONE_RENDERER = ["--renderer-process-limit=1", "--disable-site-isolation-trials"];
/** `toBlob` waits for the page to be idle, which a headless browser may take seconds to notice. */
const PROMPT_PNG = "--enable-blink-features=NoIdleEncodingForWebTests";

/** Playwright keeps Chromium's shared memory on the disk, which is slower, since a container's may be tiny. */
function hasRoomInSharedMemory() {
  if (!existsSync("/dev/shm")) return false;
  const { bavail, bsize } = statfsSync("/dev/shm");
  return bavail * bsize > 2 ** 31;
}

export default defineConfig({
  testDir: "tests/e2e",
  globalSetup: "./tests/e2e/serve.js",
  // A browser for each core and one for while the others wait, as far as memory allows. No test measures time.
  workers: Math.min(availableParallelism() + 1, 4),
  // The package's tests are long and run one after another. Started last, they would leave a core idle.
  projects: [{ testMatch: "package.spec.js" }, { testIgnore: "package.spec.js" }],
  timeout: 90_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: {
    // The global set-up serves dist/ from a sub-folder, and sets this before the workers start.
    baseURL: process.env.SADDLE_LAB_URL,
    viewport: { width: 1280, height: 800 },
    launchOptions: {
      executablePath: ensureHeadlessChromium(),
      args: [...chromiumFlags, ...ONE_RENDERER, PROMPT_PNG],
      ignoreDefaultArgs: hasRoomInSharedMemory() ? ["--disable-dev-shm-usage"] : [],
    },
  },
});
