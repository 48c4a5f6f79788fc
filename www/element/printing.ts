// Puts every figure on paper, seen or not, and afterwards gives the reader back the page as it was.

import type { Lab } from "../run/lab.ts";
import { asksToPlay } from "./attributes.ts";

/** The browser waits while the page's figures share so many milliseconds for their runs. */
const BUDGET = 3000;

export interface Figure {
  host: HTMLElement;
  lab: Lab;
  /** Draws all of it at once, for paper; or goes back to the screen. */
  showOnPaper(isOnPaper: boolean): void;
}

const figures = new Set<Figure>();
/** What undoes the printing; undefined unless the page is being printed. */
let undoing: Map<Figure, () => void> | undefined;
let isAnnounced = false;
let paper: MediaQueryList | undefined;

export function watchPrinting(figure: Figure, signal: AbortSignal): void {
  figures.add(figure);
  signal.addEventListener("abort", () => figures.delete(figure));
  if (!paper) listen();
}

/** Apart, since listeners made beside a figure would keep it alive through their scope. */
function listen(): void {
  // The events come first and last. The query changes in between, once the page is laid out for paper.
  paper = matchMedia("print");
  paper.addEventListener("change", follow);
  for (const name of ["beforeprint", "afterprint"]) {
    addEventListener(name, () => {
      isAnnounced = name === "beforeprint";
      follow();
    });
  }
}

function follow(): void {
  const isPrinting = isAnnounced || (paper?.matches ?? false);
  if (isPrinting) undoing ??= finishRuns();
  for (const figure of figures) {
    if (!isPrinting) undoing?.get(figure)?.();
    try {
      figure.showOnPaper(isPrinting);
    } catch (error) {
      // One figure's fault does not cost the others their place on paper.
      reportError(error);
    }
  }
  if (!isPrinting) undoing = undefined;
}

function finishRuns(): Map<Figure, () => void> {
  const deadline = performance.now() + BUDGET;
  const undo = new Map<Figure, () => void>();
  for (const figure of figures) {
    const { host, lab } = figure;
    const [{ isPlaying, destination }, run] = [lab.player, lab.run];
    if (!isPlaying && !(destination === 0 && asksToPlay(host))) continue;
    void lab.seek(Infinity, 0);
    undo.set(figure, () => {
      if (lab.run !== run) return;
      void lab.seek(destination, 0);
      if (isPlaying) lab.play();
    });
  }
  // The cheap ones first, so that what they leave of their share goes to the others.
  const work = ({ lab }: Figure) =>
    lab.setup.game.iterationCost * (lab.player.destination - lab.run.iteration);
  const queue = [...figures].toSorted((a, b) => work(a) - work(b));
  queue.forEach((figure, index) => {
    const { lab } = figure;
    if (!figures.has(figure) || !lab.player.hasWork) return;
    lab.player.hurry((deadline - performance.now()) / (queue.length - index));
    if (undo.has(figure)) lab.pause();
  });
  return undo;
}
