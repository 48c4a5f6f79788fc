// The exact solver for matrix games, beside native HiGHS at its best. All times are CPU time.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ensurePython } from "../lib/python.mjs";
import { capture, root } from "../lib/run.mjs";
import { badlyScaledTables, hardTables, ordinaryTables } from "./payoff-tables.mjs";
import { figure, loadCore, printTable, verdict } from "./report.mjs";

/** @typedef {{seconds?: number, form?: string, method?: string}} HighsRun Empty if no answer is right. */
/** @typedef {import("./report.mjs").Core} Core */
/** @typedef {import("./payoff-tables.mjs").Table} Table */

const FRAME = 1000 / 60;
const ROUNDS = 4;
/** A round repeats a short task for at least so many milliseconds. */
const ROUND = 20;
const WARM_UP = 30;
/** A shared machine has slow spells. So both solvers go through all tables this often, and the best time counts. */
const PASSES = 4;
const LARGEST = 500;
const EVERYTHING = { fractions: true, ranges: true };

/**
 * The milliseconds of the quickest round, and the task's result.
 * @template Result
 * @param {() => Result} task
 */
function timed(task) {
  const now = () => (process.cpuUsage().user + process.cpuUsage().system) / 1000;
  let result = task();
  let milliseconds = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    const began = now();
    let count = 0;
    for (; now() - began < ROUND; count++) result = task();
    milliseconds = Math.min(milliseconds, (now() - began) / Math.max(count, 1));
  }
  return { milliseconds, result };
}

/**
 * @param {Table} payoffs
 * @param {HighsRun} [best] an earlier run, whose form and method are the only ones to try
 * @returns {HighsRun}
 */
function withHighs(payoffs, { form, method } = {}) {
  const python = ensurePython("highs", ["numpy", "highspy"]);
  const file = join(root, ".cache", "payoffs.json");
  writeFileSync(file, JSON.stringify(payoffs));
  const env = { OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1" };
  const chosen = form && method ? [form, method] : [];
  return JSON.parse(capture(python, ["scripts/bench/highs.py", file, ...chosen], { env }));
}

/**
 * @param {Core} core
 * @param {[string, Table][]} tables
 */
function raceHighs(core, tables) {
  const entries = tables.map(([name, payoffs]) => {
    const ours = timed(() => core.solveMatrixGame(payoffs));
    return { name, payoffs, ours, highs: withHighs(payoffs) };
  });
  for (let pass = 1; pass < PASSES; pass++) {
    for (const { payoffs, ours, highs } of entries) {
      const { milliseconds } = timed(() => core.solveMatrixGame(payoffs));
      ours.milliseconds = Math.min(ours.milliseconds, milliseconds);
      highs.seconds &&= Math.min(highs.seconds, withHighs(payoffs, highs).seconds ?? Infinity);
    }
  }
  const races = entries.map(({ name, payoffs, ours: { milliseconds, result }, highs }) => {
    const { seconds, method = "" } = highs;
    const lead = result.solved ? (1000 * (seconds ?? Infinity)) / milliseconds : 0;
    const ours = result.solved ? figure(milliseconds) : "not solved";
    const theirs = seconds ? [figure(1000 * seconds), method, figure(lead)] : ["no right answer", "", ""];
    return { row: [name, ours, ...theirs], lead, isLargest: payoffs.length === LARGEST };
  });
  printTable("Milliseconds to an equilibrium: ours from JavaScript arrays, HiGHS's from its own model", [
    ["game", "ours, wasm", "HiGHS", "its best method", "lead"],
    ...races.map(({ row }) => row),
  ]);
  return races;
}

/**
 * Gives the milliseconds of each quick answer.
 * @param {Core} core
 * @param {[string, Table][]} tables
 */
function timeSmallTables(core, tables) {
  const results = tables.map(([name, payoffs]) => {
    const { milliseconds, result } = timed(() =>
      core.solveMatrixGame(payoffs, { ...EVERYTHING, quick: true }),
    );
    const missing = ["fractions", "ranges"].filter((part) => !(part in result)).join(" and ");
    const whole = missing && figure(timed(() => core.solveMatrixGame(payoffs, EVERYTHING)).milliseconds);
    const row = [name, figure(milliseconds), result.solved ? missing : "the answer", whole];
    return { row, milliseconds: result.solved ? milliseconds : Infinity };
  });
  printTable("Milliseconds with fractions and ranges", [
    ["game", "quick", "which leaves out", "with those too"],
    ...results.map(({ row }) => row),
  ]);
  return results.map(({ milliseconds }) => milliseconds);
}

/**
 * By how many copies of the table a new instance's memory grows.
 * @param {Table} payoffs
 */
async function copiesUsed(payoffs) {
  const { core, memory } = await loadCore();
  const before = memory.buffer.byteLength;
  core.solveMatrixGame(payoffs);
  return (memory.buffer.byteLength - before) / (8 * payoffs.flat().length);
}

export async function benchSolver() {
  const { core } = await loadCore();
  mkdirSync(join(root, ".cache"), { recursive: true });
  const tables = [...ordinaryTables(core), ...badlyScaledTables(), ...[50, LARGEST].flatMap(hardTables)];
  const small = tables.filter(([, payoffs]) => payoffs.flat().length <= 50 * 50);
  // V8 optimises wasm on other threads once it has run for a while, and that time would count.
  for (let round = 0; round < WARM_UP; round++)
    for (const [, payoffs] of small) core.solveMatrixGame(payoffs, { ...EVERYTHING, quick: true });
  const races = raceHighs(core, tables);
  const slowest = Math.max(...timeSmallTables(core, small));
  let copies = 0;
  for (const [, payoffs] of tables.filter(([, payoffs]) => payoffs.length === LARGEST))
    copies = Math.max(copies, await copiesUsed(payoffs));

  const least = Math.min(...races.map(({ lead }) => lead));
  const largest = races.filter(({ isLargest }) => isLargest);
  const tenfold = largest.filter(({ lead }) => lead >= 10).length;
  printTable("The solver's targets", [
    ["what", "target", "measured", ""],
    ["the least lead over HiGHS", "above 1", figure(least), verdict(least > 1)],
    ["a lead of 10 at 500 × 500", `all ${largest.length}`, `${tenfold}`, verdict(tenfold === largest.length)],
    ["the slowest quick answer, ms", figure(FRAME), figure(slowest), verdict(slowest <= FRAME)],
    ["memory at 500 × 500, in copies of the table", "at most 5", figure(copies), verdict(copies <= 5)],
  ]);
}
