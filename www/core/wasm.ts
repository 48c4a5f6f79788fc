// Starts the WebAssembly that the build has put inside this script.

import packed from "packed:wasm";
import init from "../../pkg/saddle_lab.js";
import { decodeBase64 } from "./base64.ts";
import { computesRightly } from "./known-answer.ts";

export * from "../../pkg/saddle_lab.js";

let loading: Promise<void> | undefined;
let wasm: ArrayBuffer;
let compiled: Promise<WebAssembly.Module> | undefined;

/** One module for all the Workers. To be called once `loadCore` has resolved. */
export function compiledCore(): Promise<WebAssembly.Module> {
  compiled ??= WebAssembly.compile(wasm);
  return compiled;
}

export function loadCore(): Promise<void> {
  loading ??= instantiate().then(checkArithmetic, explainFailure);
  return loading;
}

function explainFailure(cause: unknown): never {
  const advice = /security|csp|unsafe-eval/i.test(String(cause))
    ? "This page's Content-Security-Policy blocks WebAssembly. Add 'wasm-unsafe-eval' to its script-src."
    : `It needs a browser with WebAssembly SIMD (${cause}).`;
  throw new Error(`Saddle Lab could not start. ${advice}`, { cause });
}

function checkArithmetic(): void {
  if (computesRightly()) return;
  throw new Error(
    "Saddle Lab could not start. This browser's WebAssembly SIMD got a known answer wrong, so the figures " +
      "would be wrong too. Update the browser, or use another.",
  );
}

async function instantiate(): Promise<void> {
  const unzipped = new Blob([decodeBase64(packed)]).stream().pipeThrough(new DecompressionStream("gzip"));
  wasm = await new Response(unzipped).arrayBuffer();
  await init({ module_or_path: wasm });
}
