// Bundles the element, with the wasm inside, as a classic script and as an ES module.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, transform } from "esbuild";
import { root } from "../lib/run.mjs";
import { mathFont } from "./fonts.mjs";
import { mathml, mathTree } from "./mathml.mjs";
import { inOldSyntax } from "./old-syntax.mjs";
import { gzippedWasm, wasmPath } from "./wasm.mjs";

const WORKER = join(root, "www", "run", "workers", "worker.ts");

/** @type {import("esbuild").Plugin} */
const assets = {
  name: "assets",
  setup(bundler) {
    // Compressed before it is written as base64: the other way round, gzip does a third worse.
    bundler.onResolve({ filter: /^packed:wasm$/ }, () => ({ path: wasmPath }));
    bundler.onLoad({ filter: /\.wasm$/ }, () => ({
      // A Worker is handed the compiled wasm.
      contents: bundler.initialOptions.entryPoints?.toString() === WORKER ? "" : gzippedWasm(),
      loader: "base64",
    }));
    // A bundle of its own, as text: the page starts its Workers from a Blob of it.
    bundler.onResolve({ filter: /^inline:worker$/ }, () => ({ path: WORKER, namespace: "inline" }));
    bundler.onLoad({ filter: /./, namespace: "inline" }, async ({ path }) => {
      const options = { ...bundler.initialOptions, entryPoints: [path], inject: [], plugins: [assets] };
      const { outputFiles } = await build({ ...options, format: "iife", write: false });
      return { contents: outputFiles[0]?.text, loader: "text" };
    });
    bundler.onLoad({ filter: /\.css$/ }, async ({ path }) => ({
      contents: (await transform(readFileSync(path, "utf8"), { loader: "css", minify: true })).code,
      loader: "text",
    }));
    // Each line of a .tex file is a name, a colon and a formula. They come with a font of their characters.
    bundler.onLoad({ filter: /\.tex$/ }, async ({ path }) => {
      const lines = [...readFileSync(path, "utf8").matchAll(/^(\w+): (.+)$/gm)];
      const trees = lines.map(([, name, tex = ""]) => [name, mathTree(tex)]);
      const font = await mathFont(lines.map(([, , tex = ""]) => mathml(tex)).join(""));
      return { contents: JSON.stringify({ trees, font: font.toString("base64") }), loader: "json" };
    });
  },
};

const BANNER =
  "/*! Saddle Lab, MIT licence. Holds a subset of STIX Two Math, (c) The STIX Fonts Project Authors, SIL Open Font License 1.1 (openfontlicense.org) */";

/**
 * @param {string} dist
 * @param {{isDraft?: boolean}} [options] a draft is the classic script alone, for today's browsers
 */
export async function buildElement(dist, { isDraft = false } = {}) {
  const { outputFiles } = await build({
    entryPoints: [join(root, "www", "main.ts")],
    bundle: true,
    minify: true,
    format: isDraft ? "iife" : "esm",
    target: "es2022",
    write: false,
    plugins: [assets],
    // In this order the Worker's copy of the API lies so near the page's that gzip finds the repeat.
    inject: ["packed:wasm", "inline:worker"],
    // The API's own way of finding the wasm file is not used here, and would mislead a user's bundler.
    define: { "import.meta.url": "undefined" },
  });
  const bundle = outputFiles[0]?.text ?? "";
  if (isDraft) return writeFileSync(join(dist, "saddle-lab.js"), bundle);
  writeFileSync(join(dist, "saddle-lab.js"), await inOldSyntax(bundle, { format: "iife", banner: BANNER }));
  writeFileSync(join(dist, "saddle-lab.mjs"), await inOldSyntax(bundle, { format: "esm", banner: BANNER }));
}
