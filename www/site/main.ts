// What the site adds to its elements. It runs before they start.

import type { SaddleLab } from "../public.d.ts";
import { followOldLinks } from "./old-links.ts";
import { keepSentence } from "./sentence.ts";

if (document.querySelector("saddle-lab[address]")) followOldLinks();
// Only a server answers a folder's address with its first page.
if (location.protocol === "file:")
  for (const link of document.querySelectorAll<HTMLAnchorElement>('a[href^="./"]'))
    link.pathname += "index.html";
const figures = [...document.querySelectorAll("saddle-lab")];
// A figure reports its own failure to start.
void Promise.allSettled(figures.map(dress)).then(returnToAnchor);

/** The figures above an anchor have changed their heights, and Safari does not make up for that. */
function returnToAnchor(): void {
  const [visit] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  if (visit?.type === "navigate") document.querySelector(":target")?.scrollIntoView();
}

async function dress(figure: SaddleLab): Promise<void> {
  await customElements.whenDefined("saddle-lab");
  await figure.ready;
  const { setup, unfolded } = figure.dataset;
  if (unfolded !== undefined) figure.shadowRoot?.querySelector(".panels > details")?.setAttribute("open", "");
  if (!setup) return;
  keepSentence(figure, setup);
  // Nothing plays for a reader who wants no motion, and a figure at its start would show them nothing.
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) void figure.seek(Infinity);
}
