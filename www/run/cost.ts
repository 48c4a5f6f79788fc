// Rough costs, known before any work is done. They choose where the work runs, and never what it gives.

import type { GameSummary, MethodSummary, Settings } from "../core/wasm.ts";

/** Of one iteration of one method on one seed, in microseconds on a modest laptop. */
const STEP = { overhead: 0.2, perCoordinate: 0.015, perEntry: 0.002 };
/** A game of more listed numbers takes longer than a frame or two to set up. */
const QUICK_SET_UP = 80 * 80;
/** A finite sum's sample costs as much to read as so many more numbers. */
const SAMPLE_OVERHEAD = 4;

/** A config that may not have been checked yet, so that its game may be anything. */
type AnyConfig = { game?: unknown };

type PlayedConfig = Omit<Settings, "game"> & {
  game: { matrix?: unknown; sampler?: string } | { samples: unknown };
};

/** Milliseconds an iteration of the whole run. */
export function iterationCost(config: PlayedConfig, game: GameSummary, methods: MethodSummary[]): number {
  const { rows, columns } = game;
  const isDense = !("matrix" in config.game) || config.game.sampler === "dense";
  const step =
    STEP.overhead + STEP.perCoordinate * (rows + columns) + (isDense ? STEP.perEntry * rows * columns : 0);
  return (step * distinctPaths(config, methods) * (config.repeats ?? 1)) / 1000;
}

/** A method and its plain average share a path. */
function distinctPaths(config: PlayedConfig, summaries: MethodSummary[]): number {
  const paths = config.methods.map(({ rule = "seg", restart, explore, stdB, stdG }, index) =>
    JSON.stringify([rule, summaries[index]?.step, restart, explore, stdB, stdG]),
  );
  return new Set(paths).size;
}

/** A part of a config that has not been checked yet, and so may be anything. */
type Unchecked = { matrix?: unknown; payoffs?: unknown; samples?: unknown } | null | undefined;

/** How many entries a config lists in dense matrices. */
export function listedEntries(config: AnyConfig): number {
  const game = config?.game as Unchecked;
  const terms: Unchecked[] = Array.isArray(game?.samples) ? game.samples : [game];
  return terms.reduce((sum: number, term) => {
    const matrix = term?.matrix ?? term?.payoffs;
    return Array.isArray(matrix) ? sum + matrix.length * (Number(matrix[0]?.length) || 1) : sum;
  }, 0);
}

export function isSlowToSetUp(config: AnyConfig): boolean {
  // A finite sum makes its diagonal terms dense.
  const samples = (config?.game as Unchecked)?.samples;
  const first = Array.isArray(samples) ? samples[0]?.matrix : undefined;
  const side = Number(first?.diagonal?.length ?? first?.paper) || 0;
  return (
    listedEntries(config) + (Array.isArray(samples) ? samples.length * (side ** 2 + SAMPLE_OVERHEAD) : 0) >
    QUICK_SET_UP
  );
}
