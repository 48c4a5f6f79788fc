// Runs the scripts' own, the native, wasm and end-to-end tests; or those named, as in `npm test -- native wasm`.

import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSite } from "./build/all.mjs";
import {
  chromiumFlags,
  ensureChromeDriver,
  ensureChromium,
  ensureFirefox,
  ensureHeadlessChromium,
  ensureWebKit,
} from "./lib/browsers.mjs";
import { chosenParts, main } from "./lib/main.mjs";
import { ensurePlottingPython } from "./lib/python.mjs";
import { root, run } from "./lib/run.mjs";
import { ensureNodeModules, ensureToolchain } from "./lib/toolchain.mjs";
import { ensureWasmPack } from "./lib/wasm-pack.mjs";

/** @type {Record<string, () => unknown>} */
const SUITES = {
  scripts() {
    // By name, since Node 20 takes no pattern here, and Node 22 no folder.
    const files = readdirSync(join(root, "tests", "scripts")).filter((name) => name.endsWith(".test.js"));
    run(process.execPath, ["--test", ...files.map((name) => `tests/scripts/${name}`)]);
  },
  native() {
    // Apart, since burn switches other crates to the platform's float library, and the core ships without it.
    run("cargo", ["test"]);
    run("cargo", ["test", "--profile", "gan-test", "--features", "gan", "--test", "gan"]);
  },
  wasm() {
    ensureWasmPack();
    const [{ chromium }, chromedriver] = [ensureChromium(), ensureChromeDriver()];
    const capabilities = join(root, ".cache", "webdriver.json");
    mkdirSync(join(root, ".cache"), { recursive: true });
    writeFileSync(
      capabilities,
      JSON.stringify({ "goog:chromeOptions": { binary: chromium, args: chromiumFlags } }),
    );
    const options = ["--headless", "--chrome", "--chromedriver", chromedriver, "--mode", "no-install"];
    run("wasm-pack", ["test", ...options], {
      env: { WASM_BINDGEN_TEST_WEBDRIVER_JSON: capabilities },
    });
  },
  async e2e() {
    ensureHeadlessChromium();
    ensureFirefox();
    ensurePlottingPython();
    const webKit = ensureWebKit();
    await buildSite();
    run(process.execPath, ["node_modules/@playwright/test/cli.js", "test"]);
    if ("reasonToSkip" in webKit) console.error(`SKIPPED: ${webKit.reasonToSkip}`);
  },
};

await main(async () => {
  const suites = chosenParts(SUITES);
  ensureNodeModules();
  ensureToolchain();
  for (const suite of suites) await suite();
});
