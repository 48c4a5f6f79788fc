// Formulas, which the build has turned into MathML.

import { decodeBase64 } from "../core/base64.ts";
import { math } from "../ui/dom.ts";
import { font, trees } from "./formulas.tex";

const TREES = new Map(trees);

export function formula(name: string): Element | undefined {
  const tree = TREES.get(name);
  return tree && math(tree);
}

/** A font belongs to a document, not to a shadow root. One made from bytes passes any content policy. */
export function addMathFont(view: typeof globalThis): void {
  view.document.fonts.add(new view.FontFace("Saddle Math", decodeBase64(font)));
}
