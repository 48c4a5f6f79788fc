// What an element shows while it is on the page, and the frames that keep it current.

import { Colours } from "../parts/colours.ts";
import { controlsOf, layout } from "../parts/layout.ts";
import { isInArticle } from "../parts/look.ts";
import type { Context, Part } from "../parts/part.ts";
import { Plots } from "../parts/plots.ts";
import { Answers } from "../run/answer/answers.ts";
import type { Lab } from "../run/lab.ts";
import { pool } from "../run/workers/pool.ts";
import { h, pinColour, setText } from "../ui/dom.ts";
import { type FrameJob, isCrowded, isMissingFrames, jobsAtWork, rest, wake } from "../ui/frames.ts";
import { watchPrinting } from "./printing.ts";
import { watchSight } from "./sight.ts";

/** Milliseconds between updates of the text while a run is busy. */
const BUSY_TEXT_INTERVAL = 120;
/** Milliseconds between updates of the plots' text alternatives while a run moves. */
const SUMMARY_INTERVAL = 1000;
/**
 * Milliseconds between redraws of a busy figure, which leave the cores to the runs: `each` for every other figure
 * at work, plus `yielding` while frames are missed during a seek, and `most` in all.
 */
const TURN = { each: 60, yielding: 120, most: 240 };
/** The run gets this many milliseconds even if drawing has used the frame up. */
const LEAST_BUDGET = 0.5;

export interface FigureListener {
  moved(): void;
  refused(error: unknown): void;
  /** A frame threw, and the run has been paused. */
  failed(error: unknown): void;
}

export class FigureView {
  readonly node = h("div");
  #context: Context;
  #listener: FigureListener;
  #plots: Plots;
  #parts: Part | undefined;
  #controls: string | null | undefined;
  #announcement = h("p", { class: "unseen", role: "status" });
  #isInArticle = false;
  /** In an article, a new setup that does not play shows its end as soon as it is seen. */
  #isOutcomeDue = true;
  #isInView = false;
  #isTextStale = true;
  #writtenAt = { text: 0, summary: 0 };
  #turnAt = 0;
  #earlyDrawing: ReturnType<typeof setTimeout> | undefined;

  constructor(host: HTMLElement, lab: Lab, listener: FigureListener, signal: AbortSignal) {
    const refresh = () => this.restyle();
    const colours = new Colours(host, refresh, signal);
    this.#listener = listener;
    this.#context = {
      lab,
      host,
      answers: new Answers(lab.poolClient, refresh, signal),
      colours,
      refresh,
      report: (error) => listener.refused(error),
      pictureOptions: (plot) => this.#plots.optionsOf(plot),
      plotsOnScreen: () => this.#plots.shown,
    };
    this.#plots = new Plots(this.#context, () => this.#wake(), signal);
    const onSight = (isSeen: boolean) => {
      this.#isInView = isSeen;
      lab.poolClient.isInView = isSeen;
      this.#wake();
    };
    watchSight(host, onSight, signal);
    watchPrinting({ host, lab, showOnPaper: (isOnPaper) => this.#showOnPaper(isOnPaper) }, signal);
    signal.addEventListener("abort", () => {
      rest(this.#frame);
      clearTimeout(this.#earlyDrawing);
    });
  }

  /** Builds the parts that the attributes ask for. A wrong `controls` throws, but the figure still gets working parts. */
  arrange(): void {
    const { host, lab } = this.#context;
    const asked = host.getAttribute("controls");
    const hasNewLook = isInArticle(host) !== this.#isInArticle;
    this.#isInArticle = isInArticle(host);
    lab.showsOutcomes = this.#isInArticle;
    let controls: Set<string> | undefined;
    try {
      if (asked !== this.#controls || hasNewLook) controls = controlsOf(asked);
      this.#controls = asked;
    } finally {
      if (controls || !this.#parts) {
        this.#parts = layout(this.#context, controls ?? controlsOf("basic"), this.#plots);
        this.node.replaceChildren(this.#parts.node, this.#announcement, this.#context.colours.node);
      }
      this.restyle();
    }
  }

  restyle(): void {
    const { colours } = this.#context;
    colours.read();
    const frame = this.node.parentElement ?? this.node;
    const { style } = frame;
    style.setProperty("--paper", colours.solidBackground);
    pinColour(frame, "background-color", colours.options.background);
    pinColour(frame, "color", colours.options.ink);
    style.setProperty("--ink", colours.options.ink);
    style.colorScheme = colours.options.theme ?? "";
    this.node.dataset.theme = colours.options.theme;
    this.sync(false);
  }

  sync(isFresh: boolean): void {
    this.#isOutcomeDue ||= isFresh;
    this.#parts?.sync?.(isFresh);
    this.moved();
  }

  /** Draws a finished run in the time that is left before the next frame, which then only has to paint it. */
  drawEarly(): void {
    clearTimeout(this.#earlyDrawing);
    this.#earlyDrawing = setTimeout(() => {
      if (!this.#context.lab.player.hasWork && !document.hidden) this.#frame(0, 0);
    });
  }

  moved(): void {
    this.#parts?.tick?.();
    this.#plots.invalidate();
    this.#plots.describe();
    this.#wake();
  }

  announce(text: string): void {
    setText(this.#announcement, text);
  }

  #showOnPaper(isOnPaper: boolean): void {
    this.#context.colours.isForPaper = isOnPaper;
    this.restyle();
    if (isOnPaper) this.#plots.draw(false);
  }

  /** Asks for frames while the figure is in view or seeking. A hidden tab gets none in any case. */
  #wake(): void {
    if (this.#isInView || this.#context.lab.player.isSeeking) wake(this.#frame);
    else rest(this.#frame);
  }

  #frame: FrameJob = (elapsed, budget) => {
    try {
      return this.#work(elapsed, budget);
    } catch (error) {
      // `lab.pause()` would ask for another frame, which might throw again.
      this.#context.lab.player.pause();
      this.#listener.failed(error);
      this.#parts?.tick?.();
      return false;
    }
  };

  #work(elapsed: number, budget: number): boolean {
    const { player, poolClient } = this.#context.lab;
    const began = performance.now();
    pool.isYieldingToFrames = isMissingFrames();
    const isBusy = player.hasWork && player.isSaturated;
    // While the reader waits for a seek all Workers keep going, so it is the drawing that slows down.
    const pause = poolClient.isAwaited && pool.isYieldingToFrames ? TURN.yielding : 0;
    const redrawInterval = Math.min(pause + TURN.each * (jobsAtWork() - 1), TURN.most);
    // A busy run is drawn first, so that computing can take exactly the time that is left.
    if (isBusy && began - this.#turnAt >= redrawInterval) {
      this.#turnAt = began;
      this.#show(true);
    }
    const wasPlaying = player.isPlaying;
    const timeLeft = Math.max(budget - (performance.now() - began), LEAST_BUDGET);
    const hasJumped = this.#jumpToOutcome();
    const hasMoved = (player.hasWork && player.work(elapsed, timeLeft)) || hasJumped;
    if (hasMoved || wasPlaying !== player.isPlaying) {
      this.#plots.invalidate();
      this.#isTextStale = true;
    }
    if (!player.hasWork || !isBusy) this.#show(player.hasWork && (player.isSaturated || isCrowded()));
    const wantsMore = player.hasWork && (this.#isInView || player.isSeeking);
    // This fires events, so it comes last: a listener may remove the element.
    if (hasMoved) this.#listener.moved();
    return wantsMore && this.node.isConnected;
  }

  /** Says whether it did. */
  #jumpToOutcome(): boolean {
    if (!this.#isOutcomeDue || !this.#isInView) return false;
    this.#isOutcomeDue = false;
    const { player } = this.#context.lab;
    if (!this.#isInArticle || player.isPlaying || player.destination > 0) return false;
    player.catchUp(Infinity);
    return true;
  }

  #show(isBusy: boolean): void {
    const now = performance.now();
    if (this.#isInView) this.#plots.draw(isBusy);
    if (!this.#isTextStale || (isBusy && now - this.#writtenAt.text < BUSY_TEXT_INTERVAL)) return;
    this.#isTextStale = false;
    this.#writtenAt.text = now;
    this.#parts?.tick?.();
    if (!this.#context.lab.player.hasWork || now - this.#writtenAt.summary > SUMMARY_INTERVAL) {
      this.#writtenAt.summary = now;
      this.#plots.describe();
    }
  }
}
