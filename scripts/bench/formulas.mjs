// Typed payoffs on one thread: many starts at once beside NumPy and Numba, and the core's share of a keystroke.

import { ensurePython } from "../lib/python.mjs";
import { capture } from "../lib/run.mjs";
import { figure, loadCore, printTable, verdict } from "./report.mjs";

/** @typedef {import("./report.mjs").Core} Core */

/** The contestants take turns for so many rounds, since a shared machine has slow spells. Each one's best counts. */
const ROUNDS = 5;
const SIDE = 128;
const RADIUS = 1.5;
/** So short that no start arrives, which would let the basins stop early and the baselines not. */
const STEP = 0.002;
const ITERATIONS = 1000;

/** By their names in numpy_starts.py. */
const PAYOFFS = {
  forsaken: { title: "polynomial", formula: "p(z) = z^2/4 - z^4/2 + z^6/6\nx(y - 0.45) + p(x) - p(y)" },
  dirac: { title: "with exp and log", formula: "-log(1 + exp(-xy)) - 0.15y^2" },
};

/** @param {() => unknown} work */
function cpuMilliseconds(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** @param {() => unknown} work */
function leastOfThree(work) {
  return Math.min(cpuMilliseconds(work), cpuMilliseconds(work), cpuMilliseconds(work));
}

/**
 * A function that computes the basins, and returns the nanoseconds of one iteration from one start.
 * @param {Core} core
 * @param {string} formula
 */
function wasmTimer(core, formula) {
  const run = new core.Experiment({
    iterations: ITERATIONS,
    game: { formula },
    methods: [{ step: STEP }],
    view: { centre: [0, 0], radius: RADIUS },
  });
  const starts = SIDE * SIDE;
  const { cells, iterations } = run.describeBasins();
  if (cells < starts || iterations !== ITERATIONS) throw new Error("The basins are not the baselines' grid.");
  // In several calls, since the engine swaps in optimised code only between them.
  const computeAll = () => {
    for (let from = 0; from < starts; from += 1024) run.basinCells(from, from + 1024);
  };
  computeAll();
  // The baselines too report the best of three runs.
  return () => (1e6 * leastOfThree(computeAll)) / (starts * ITERATIONS);
}

/**
 * @param {"numpy" | "numba"} library
 * @param {string} payoff
 */
function pythonTimer(library, payoff) {
  const python = ensurePython("numba", ["numpy", "numba", "scipy"]);
  const args = [library, payoff, SIDE, RADIUS, STEP, ITERATIONS].map(String);
  const env = { OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1" };
  return () => Number(capture(python, ["scripts/bench/numpy_starts.py", ...args], { env }));
}

/** @param {Core} core */
function benchStarts(core) {
  const rows = Object.entries(PAYOFFS).map(([name, { title, formula }]) => {
    const timers = [wasmTimer(core, formula), pythonTimer("numpy", name), pythonTimer("numba", name)];
    const rounds = Array.from({ length: ROUNDS }, () => timers.map((timer) => timer()));
    const timesOf = (/** @type {number} */ index) => rounds.map((round) => round[index] ?? Number.NaN);
    const [wasm = 0, numpy = 0, numba = 0] = timers.map((_, index) => Math.min(...timesOf(index)));
    const target = name === "forsaken" ? verdict(wasm < numpy) : "";
    return [title, ...[wasm, numpy, numba, numpy / wasm].map(figure), target];
  });
  printTable(`Extragradient from ${SIDE} × ${SIDE} starts, nanoseconds an iteration and start`, [
    ["payoff", "wasm", "NumPy", "Numba", "gain on NumPy", "ahead of NumPy"],
    ...rows,
  ]);
}

/**
 * The mean milliseconds of some work, once it is warm.
 * @param {() => unknown} work
 */
function meanMilliseconds(work) {
  const count = 20;
  const repeated = () => Array.from({ length: count }, work);
  return leastOfThree(repeated) / count;
}

/** @param {Core} core */
function benchKeystroke(core) {
  const rows = Object.values(PAYOFFS).map(({ title, formula }) => {
    /** @param {(run: InstanceType<Core["Experiment"]>) => unknown} use */
    const withNewRun = (use) => () => {
      const run = new core.Experiment({ seed: 1, iterations: 5000, game: { formula } });
      use(run);
      run.free();
    };
    /** @type {Parameters<typeof withNewRun>[0][]} */
    const uses = [
      () => core.readFormula(formula),
      (run) => run.advance(5000),
      (run) => run.stationaryPoints(),
      (run) => run.basinCells(0, 256),
    ];
    const times = uses.map((use) => meanMilliseconds(withNewRun(use)));
    return [title, ...times.map(figure)];
  });
  printTable("The core's work after a keystroke, in milliseconds; each with the set-up", [
    [
      "payoff",
      "reading and set-up",
      "5,000 iterations of three methods",
      "stationary points",
      "basins' first pass",
    ],
    ...rows,
  ]);
}

export async function benchFormulas() {
  const { core } = await loadCore();
  benchStarts(core);
  benchKeystroke(core);
}
