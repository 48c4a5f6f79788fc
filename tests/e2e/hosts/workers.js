// Watches a page's Workers, and gives the runs that need them.

import { Experiment } from "../../../pkg/saddle_lab.js";

/** Takes about a third of a second, and is hidden or held wherever a test needs it to take longer. */
export const HEAVY = {
  seed: 5,
  iterations: 40_000,
  game: { matrix: { paper: 100 }, stdB: 0.1, stdG: 0.01 },
};

/** A full-rank game of small integers that no shortcut applies to. */
export function denseMatrix(rows, columns = rows) {
  const entry = (row, column) => ((row * row * 7 + column * column * 3 + row * column * 5) % 11) - 5;
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => entry(row, column) + (row === column ? 40 : 0)),
  );
}

/**
 * Runs in the page before its own scripts. `pool.workers` are all that were made, each with the jobs that
 * it was sent. While `pool.isHeld`, jobs wait in `pool.held`, as if the Workers were slow.
 */
function watch(cores) {
  Object.defineProperty(navigator, "hardwareConcurrency", { value: cores });
  const pool = { attempts: 0, workers: [], jobs: [], held: [], isHeld: false };
  pool.release = () => {
    pool.isHeld = false;
    for (const send of pool.held.splice(0)) send();
  };
  window.pool = pool;
  window.Worker = class extends Worker {
    jobs = [];
    isEnded = false;
    constructor(...inputs) {
      pool.attempts++;
      super(...inputs);
      pool.workers.push(this);
    }
    postMessage(request) {
      if (request.kind !== "job") return super.postMessage(request);
      const { name, gameId, blueprint, settings } = request;
      const job = { name, gameId, blueprint: Boolean(blueprint), settings: Boolean(settings) };
      for (const jobs of [this.jobs, pool.jobs]) jobs.push(job);
      pool.beforeJob?.(this);
      if (pool.isHeld) pool.held.push(() => super.postMessage(request));
      else super.postMessage(request);
    }
    terminate() {
      this.isEnded = true;
      super.terminate();
    }
  };
}

export const watchWorkers = (page, cores = 4) => page.addInitScript(watch, cores);
export const jobCount = (page) => page.evaluate(() => pool.jobs.length);

/** Runs in the page and in Node: everything that a run has recorded, as text that keeps every bit. */
export function recordOf({ experiment: run }) {
  const methods = Array.from({ length: run.methodCount }, (_, index) =>
    ["status", "ending", "point", "series", "band", "restarts", "expectedSeries"].map((name) =>
      run[name](index),
    ),
  );
  const plain = (_, value) => (ArrayBuffer.isView(value) ? [...value] : value);
  return JSON.stringify([run.iteration, methods], plain);
}

/** From the bare API, on one thread and in one go. */
export function expectedRecord(config, iteration = Infinity) {
  const experiment = new Experiment(config);
  experiment.advance(iteration);
  if (config.view?.overlays?.includes("expected")) experiment.advanceExpected(Infinity);
  const record = recordOf({ experiment });
  experiment.free();
  return record;
}
