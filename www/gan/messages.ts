// What the page and the Workers say to each other.

import type { GanReport, GanSettings } from "../../.cache/gan/gan.js";
import type { Source } from "./tracks.ts";

export interface Setup {
  module: WebAssembly.Module;
  settings: GanSettings;
  digits: Uint8Array | undefined;
}

/** From the page to the first Worker. */
export type Command = { type: "start"; setup: Setup; cores: number } | { type: "play" | "pause" | "close" };

export interface Snapshot {
  report: GanReport;
  pictures: Record<Source, Float32Array>;
  /** Spent training, pauses not counted. */
  seconds: number;
  /** The share of the whole training's time that has passed. */
  shareOfTime: number;
  /** Whether a second Worker trains the restarted run. */
  isShared: boolean;
}

/** A failure comes with a snapshot unless the training could not begin. */
export interface Update {
  snapshot?: Snapshot;
  failure?: string;
}

/** From the first Worker to the second. */
export type Order = { type: "prepare"; setup: Setup } | Leg;

/** Take the restarted run on to this iteration. The first leg brings the run, and the last must be answered. */
export interface Leg {
  type: "leg";
  until: number;
  run: Uint8Array | undefined;
  isLast: boolean;
}

/** From the second Worker: "ready", and later the restarted run as it stands. */
export type Answer = "ready" | Uint8Array;
