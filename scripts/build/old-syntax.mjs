// Rewrites a bundle in the syntax of 2017, so that a browser which is too old gets as far as its message.

import { parse, tokTypes } from "acorn";
import { transform } from "esbuild";
import { minify } from "terser";

/**
 * @param {string} script
 * @param {import("esbuild").TransformOptions} options
 */
export async function inOldSyntax(script, options) {
  const { code } = await transform(withoutPrivateNames(script), {
    ...options,
    minify: true,
    target: "es2017",
  });
  // Terser's choice of names gzips better than esbuild's.
  return (await minify(code, { compress: false, ecma: 2017, format: { ascii_only: true } })).code ?? code;
}

/**
 * `#a` becomes `$a`. Left to esbuild it would become a WeakMap, which is slower and 4 kB larger in all.
 * @param {string} script
 */
function withoutPrivateNames(script) {
  /** @type {import("acorn").Token[]} */
  const tokens = [];
  parse(script, { ecmaVersion: "latest", sourceType: "module", onToken: tokens });
  const marks = script.split("");
  for (const [index, { type, start }] of tokens.entries()) {
    // With a space, as it may follow `async` or `get` directly.
    if (type === tokTypes.privateId) marks[start] = " $";
    if (type === tokTypes._extends && !script.startsWith("HTMLElement", tokens[index + 1]?.start))
      throw new Error(`A subclass could share a private name with its base; update ${import.meta.url}.`);
  }
  return marks.join("");
}
