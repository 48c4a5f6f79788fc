// What a run is, read from the core once.

import type { Experiment, GameSummary, MethodSummary, Theory } from "../core/wasm.ts";
import { type PageConfig, packed } from "./page-config.ts";

export interface Setup {
  config: PageConfig;
  /** Set while the config is that preset's, unchanged. */
  presetName: string | undefined;
  methods: MethodSummary[];
  game: GameSummary;
  /** The paper's theory says nothing of a matrix game. */
  theory: Theory | undefined;
}

/** `config` is the run's brief one, which takes a while to read from a large game. */
export function describe(run: Experiment, presetName?: string, config = packed(run.briefConfig())): Setup {
  const methods = Array.from({ length: run.methodCount }, (_, index) => run.describe(index));
  const game = run.describeGame();
  return {
    config,
    presetName,
    methods,
    game,
    theory: game.kind === "payoffs" ? undefined : run.theory(),
  };
}
