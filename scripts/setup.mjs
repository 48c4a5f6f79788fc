// Installs everything that building and testing need.

import {
  ensureChromeDriver,
  ensureChromium,
  ensureFirefox,
  ensureHeadlessChromium,
  ensureWebKit,
} from "./lib/browsers.mjs";
import { main } from "./lib/main.mjs";
import { ensureNodeModules, ensureToolchain } from "./lib/toolchain.mjs";
import { ensureWasmPack } from "./lib/wasm-pack.mjs";

await main(() => {
  ensureNodeModules();
  ensureToolchain();
  ensureWasmPack();
  ensureChromium();
  ensureHeadlessChromium();
  ensureChromeDriver();
  ensureFirefox();
  const webKit = ensureWebKit();
  console.error("reasonToSkip" in webKit ? webKit.reasonToSkip : "Everything is in place.");
});
