// Sets a large game up without a long task on the main thread.

import { type Experiment, GameLoader } from "../core/wasm.ts";
import type { Offloader } from "./offloader.ts";
import { type Blueprint, besideSavedGame, type Order, runFrom } from "./tasks.ts";

/** A game whose slow part is done. Whoever opens it owns `run`, so it opens once. */
export interface Prepared {
  blueprint: Blueprint;
  run?: Experiment;
}

/** The Worker does the most. What is left for this thread is cut into tasks, so that frames come between. */
export async function prepareGame(
  offloader: Offloader,
  order: Order,
  signal: AbortSignal,
): Promise<Prepared> {
  const nextTask = async () => {
    await new Promise((resume) => setTimeout(resume));
    signal.throwIfAborted();
  };
  await nextTask();
  const blueprint = await offloader.prepare("setUp", order, signal);
  if (!blueprint.game) return { blueprint };
  await nextTask();
  const loader = new GameLoader(blueprint.game);
  try {
    do await nextTask();
    while (loader.loadSlice());
    await nextTask();
  } catch (error) {
    loader.free();
    throw error;
  }
  const run = loader.open(besideSavedGame(blueprint.config));
  try {
    await nextTask();
    return { blueprint, run };
  } catch (error) {
    run.free();
    throw error;
  }
}

export function runOf({ blueprint, run }: Prepared): Experiment {
  return run ?? runFrom(blueprint);
}
