// Gets one figure's tasks done: by the pool, or between frames where there is no Worker.

import type { Experiment } from "../core/wasm.ts";
import { type Preparations, perform, type Tasks } from "./tasks.ts";
import { type Customer, type Job, type Original, type Outcome, pool } from "./workers/pool.ts";

type TaskInput<Name extends keyof Tasks> = Parameters<Tasks[Name]>[1];

/** Before a task on the main thread, in milliseconds. A preparation waits until its progress has been painted. */
const PAUSE = { task: 6, preparation: 50 };

/** For so many milliseconds of a seek the reader is taken to be watching for its outcome. */
const ATTENTION = 1500;

let lastGameId = 0;
let mainThreadTurn: Promise<unknown> = Promise.resolve();

export class Offloader implements Customer {
  isInView = false;
  /** When the seek that is under way began. */
  awaitedSince = -Infinity;
  mostWorkers = Infinity;
  #current: { run: Experiment; original: Original; life: AbortController } | undefined;

  get isAwaited(): boolean {
    return performance.now() - this.awaitedSince < ATTENTION;
  }

  /** How many Workers it can count on. */
  get workers(): number {
    return Math.min(pool.size, this.mostWorkers);
  }

  /** Whether a Worker is up for it. If none is, one may be started. */
  hasWorker(mayStartOne: boolean): boolean {
    if (this.workers === 0) return false;
    if (mayStartOne) pool.warmUp();
    return pool.isWarm;
  }

  /** Tasks are on this run from now on, and those on the last one are cancelled. */
  attach(run: Experiment, plans: Omit<Original, "gameId">, hasSameGame: boolean): void {
    const kept = hasSameGame ? this.#current : undefined;
    if (kept) kept.life.abort();
    else this.detach();
    const original = { ...plans, gameId: kept?.original.gameId ?? ++lastGameId };
    this.#current = { run, original, life: new AbortController() };
  }

  detach(): void {
    if (!this.#current) return;
    this.#current.life.abort();
    pool.forget(this.#current.original.gameId);
    this.#current = undefined;
  }

  /** Gives the time that the work itself took too. Rejects with an AbortError if the signal aborts or the run is replaced. */
  async timedTask<Name extends keyof Tasks>(name: Name, input: TaskInput<Name>, signal?: AbortSignal) {
    const current = this.#current;
    if (!current) throw new DOMException("The figure has left the page.", "AbortError");
    const cancelled = new AbortController();
    const listening = new AbortController();
    // Not AbortSignal.any, which Safari lacks before 17.4.
    for (const cause of [current.life.signal, signal]) {
      cause?.throwIfAborted();
      cause?.addEventListener("abort", () => cancelled.abort(), { signal: listening.signal });
    }
    try {
      const job = { name, input, run: current.original, customer: this, signal: cancelled.signal };
      return (await complete(job, current.run)) as { output: ReturnType<Tasks[Name]>; milliseconds: number };
    } finally {
      listening.abort();
    }
  }

  async prepare<Name extends keyof Preparations>(
    name: Name,
    input: Parameters<Preparations[Name]>[0],
    signal: AbortSignal,
  ) {
    const { output } = await complete({ name, input, customer: this, signal }, undefined);
    return output as ReturnType<Preparations[Name]>;
  }
}

async function complete(job: Job, run: Experiment | undefined): Promise<Outcome> {
  const outcome = (await pool.submit(job)) ?? (await onMainThread(job, run));
  job.signal.throwIfAborted();
  return outcome;
}

function onMainThread({ name, input, signal }: Job, run: Experiment | undefined): Promise<Outcome> {
  const outcome = mainThreadTurn.then(async () => {
    signal.throwIfAborted();
    await new Promise((resume) => setTimeout(resume, run ? PAUSE.task : PAUSE.preparation));
    signal.throwIfAborted();
    const began = performance.now();
    return { output: perform(name, input, run), milliseconds: performance.now() - began };
  });
  mainThreadTurn = outcome.catch(() => {});
  return outcome;
}
