// The work that may be done in a Worker. Inputs and outputs are plain data, so that they can be posted.

import { type Config, Experiment, parseTable, type Table } from "../core/wasm.ts";
import {
  isLarge,
  type PageConfig,
  packed,
  packedSamples,
  parseConfig,
  settingsOf,
  spelledOut,
} from "./page-config.ts";

/** All that it takes to make a run again; `game` saves the costly part. */
export interface Blueprint {
  config: PageConfig;
  game?: Uint8Array;
}

/** What to set up: a config, its JSON, or the former run with the remedy for a method's missing bound. */
export type Order = ({ config: Config } | { json: string } | { remedyFor: number }) & {
  /** Retuning keeps how the steps related in the `former` run, if that is given. */
  retune?: boolean;
  former?: Blueprint;
};

/** A table with a blank diagonal can be shown, but not yet played. */
export interface Reading extends Table {
  blankDiagonal?: { refusal: string; evenResult: number };
}

/** Each is given a copy of the figure's run, which it must leave where it is. */
export const TASKS = {
  mapCells: (run: Experiment, [from, to]: [number, number]) => run.mapCells(from, to),
  /** Takes each strand on to the same iteration. */
  advanceStrands: (run: Experiment, { strands, to }: { strands: Uint8Array[]; to: number }) =>
    strands.map((strand) => run.advanceStrand(strand, to)),
};

/** These come before there is a run, and may take seconds. */
export const PREPARATIONS = {
  readTable({ bytes, diagonal }: { bytes: Uint8Array; diagonal?: number }): Reading {
    try {
      return parseTable(bytes, { diagonal });
    } catch (error) {
      const { message, evenResult } = error as Error & { evenResult?: number };
      if (evenResult === undefined) throw error;
      const table = parseTable(bytes, { diagonal: evenResult });
      return { ...table, notes: [], blankDiagonal: { refusal: message, evenResult } };
    }
  },

  setUp(order: Order): Blueprint {
    const before = order.former && runFrom(order.former);
    let run: Experiment | undefined;
    try {
      const config = configIn(order, before);
      run = retuned(before?.derive(config) ?? new Experiment(config), order.retune ?? false);
      return blueprintOf(run, packed(run.briefConfig()));
    } finally {
      before?.free();
      run?.free();
    }
  },
};

function configIn(order: Order, former: Experiment | undefined): Config {
  if ("json" in order) return parseConfig(order.json);
  return "config" in order ? order.config : (former?.configWithBound(order.remedyFor) as Config);
}

export type Tasks = typeof TASKS;
export type Preparations = typeof PREPARATIONS;

/** `config` is the run's brief one. */
export function blueprintOf(run: Experiment, config: PageConfig): Blueprint {
  return { config, game: isLarge(config) ? run.saveGame() : undefined };
}

/** For a Worker, which has no use for the text of samples that are in the saved game. */
export function lightened({ config, game }: Blueprint): Blueprint {
  return { config: packedSamples(config) ? { ...config, game: { samples: "[]" } } : config, game };
}

export function runFrom({ config, game }: Blueprint): Experiment {
  return game ? Experiment.withGame(besideSavedGame(config), game) : new Experiment(spelledOut(config));
}

/** What a saved game does not hold. */
export function besideSavedGame(config: PageConfig): Partial<Config> {
  return packedSamples(config) ? settingsOf(config) : spelledOut(config);
}

/** If asked, frees the run and gives one whose steps, restarts and length suit its game. */
export function retuned(run: Experiment, isAsked: boolean): Experiment {
  if (!isAsked) return run;
  try {
    return run.derive(run.configRetuned());
  } finally {
    run.free();
  }
}

/** Does a task by its name; a preparation if there is no run. */
export function perform(name: string, input: unknown, run: Experiment | undefined): unknown {
  const table = (run ? TASKS : PREPARATIONS) as Record<string, (...inputs: unknown[]) => unknown>;
  return run ? table[name]?.(run, input) : table[name]?.(input);
}
