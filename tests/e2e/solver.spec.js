// `solveMatrixGame` from JavaScript. tests/equilibrium tests the solver itself.

import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import init, { Experiment, solveMatrixGame } from "../../pkg/saddle_lab.js";

const read = (path) => readFileSync(new URL(path, import.meta.url));
const TABLE = [
  [3, -2],
  [-1, 4],
];

let wasm;

test.beforeAll(async () => {
  wasm = await init({ module_or_path: read("../../pkg/saddle_lab_bg.wasm") });
});

test("the answer is plain data, with fractions and ranges on request", () => {
  const plain = { solved: true, x: [0.5, 0.5], y: [0.6, 0.4], value: 1, losses: { x: [0, 0], y: [0, 0] } };
  const { gap, bounds, ...rest } = solveMatrixGame(TABLE.map((row) => Float64Array.from(row)));
  expect(rest).toEqual(plain);
  expect(gap < 1e-15 && bounds[0] <= 1 && bounds[1] >= 1).toBe(true);
  const points = (mix) => mix.map((weight) => [weight, weight]);
  expect(solveMatrixGame(TABLE, { fractions: true, ranges: true })).toEqual({
    ...plain,
    gap: 0,
    bounds: [1, 1],
    fractions: { x: ["1/2", "1/2"], y: ["3/5", "2/5"], value: "1" },
    ranges: { x: points(plain.x), y: points(plain.y) },
    unique: true,
  });
  expect(solveMatrixGame([[2], [5]], { costs: true })).toMatchObject({ x: [1, 0], value: 2 });
});

test("the reference tables get their exact values in wasm too", () => {
  for (const { payoffs, value, ranges } of JSON.parse(read("../reference/answers.json"))) {
    const answer = solveMatrixGame(payoffs, { fractions: true, ranges: true });
    expect([answer.fractions.value, answer.unique]).toEqual([value, !ranges]);
  }
});

test("an unfinished answer has bounds and no value", () => {
  const row = (_, i) => Array.from({ length: 400 }, (_, j) => Math.sin(i * i + 7 * i * j + j * j * j));
  const payoffs = Array.from({ length: 400 }, row);
  const unfinished = solveMatrixGame(payoffs, { quick: true });
  expect(Object.keys(unfinished).sort()).toEqual(["bounds", "gap", "solved", "x", "y"]);
  const { solved, value } = solveMatrixGame(payoffs);
  expect([unfinished.solved, solved]).toEqual([false, true]);
  expect(unfinished.bounds[0] <= value && value <= unfinished.bounds[1]).toBe(true);
});

test("a table whose getter makes wasm's memory grow is still read whole", () => {
  const last = [...TABLE[1]];
  const get = () => {
    wasm.memory.grow(1);
    return TABLE[1][0];
  };
  Object.defineProperty(last, 0, { get });
  expect(solveMatrixGame([TABLE[0], last])).toMatchObject({ x: [0.5, 0.5], y: [0.6, 0.4], value: 1 });
});

test("bad input is refused by name", () => {
  const cases = [
    [[], "payoffs is a list of 0"],
    ["1 2", "payoffs is"],
    [[[1, 2], [3]], "payoffs[1] is a list of 1"],
    [[[1, Number.NaN]], "payoffs[0][1] is NaN"],
    [[[1, "2"]], 'payoffs[0][1] is "2"'],
    [[[1, null]], "payoffs[0][1] is null"],
    [[new Array(2)], "payoffs[0][0] is not a JSON value"],
    [[[1e31]], "payoffs[0][0] is 1e31"],
    [new Array(501).fill([0]), "payoffs is a list of 501"],
  ];
  for (const [payoffs, cause] of cases) expect(() => solveMatrixGame(payoffs)).toThrow(cause);
  expect(() => solveMatrixGame(TABLE, { fraction: true })).toThrow('did you mean "fractions"');
  expect(() => solveMatrixGame(TABLE, { ranges: 1 })).toThrow("options.ranges is 1");

  const run = new Experiment({ game: { payoffs: TABLE } });
  expect(() => run.svg("strategies", { equilibrium: [1, 0] })).toThrow("options.equilibrium is a list of 2");
  expect(run.svg("strategies", { equilibrium: [0.5, 0.5, 0.6, 0.4] })).toBe(run.svg("strategies"));
  run.free();
});
