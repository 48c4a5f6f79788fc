// Games that trouble an SVD or a default, entered as a reader would. Every expected value is plain arithmetic.

import { expect } from "@playwright/test";
import { test } from "./fixtures.js";
import { openPlayground } from "./page.js";

const ones = (side) => Array.from({ length: side }, () => Array(side).fill(1));
const ROCK_PAPER_SCISSORS = [
  [0, 1, -1],
  [-1, 0, 1],
  [1, -1, 0],
];
const PENNIES = [
  [1, -1],
  [-1, 1],
];
const UNIT_SAMPLES = [0, 1, 2, 3, 4].map((k) => ({
  matrix: ones(5).map((row, i) => row.map((_, j) => Number(i === k && j === k))),
}));

async function typeGame(page, matrix, gx) {
  const lab = await openPlayground(page, { seed: 1, game: { matrix: [[1]] } });
  await lab.unfold("Game");
  await lab.getByLabel("Matrix B").fill(matrix.map((row) => row.join(" ")).join("\n"));
  if (gx) await lab.getByLabel("gx", { exact: true }).fill(gx.join(" "));
  await lab.button("Run this game").click();
  await expect.poll(async () => (await lab.config()).game.matrix).toEqual(matrix);
  return lab;
}

async function typeConfig(page, config) {
  const lab = await openPlayground(page);
  await lab.unfold("Run");
  await lab.getByRole("textbox", { name: "Config" }).fill(JSON.stringify({ seed: 77, ...config }));
  await lab.button("Run this config").click();
  await expect.poll(async () => (await lab.config()).seed).toBe(77);
  return lab;
}

/** The length of (By + gx, Bᵀx) at the first method's point, which is zero just at an equilibrium. */
async function fieldLength(lab, matrix, gx = []) {
  const point = await lab.evaluate(({ experiment }) => [...experiment.point(0)]);
  const [x, y] = [point.slice(0, matrix.length), point.slice(matrix.length)];
  const dot = (a, b) => a.reduce((sum, value, index) => sum + value * b[index], 0);
  const columns = y.map((_, column) => matrix.map((row) => row[column]));
  return Math.hypot(
    ...matrix.map((row, i) => dot(row, y) + (gx[i] ?? 0)),
    ...columns.map((column) => dot(column, x)),
  );
}

const GAMES = {
  "5 × 5 ones": { matrix: ones(5), lambdaMax: 25 },
  "5 × 5 ones with gx of ones": { matrix: ones(5), gx: [1, 1, 1, 1, 1], lambdaMax: 25 },
  "a 3 × 3 game of full rank": {
    matrix: [
      [1, 2, 2],
      [2, -1, -1],
      [2, 1, -1],
    ],
    lambdaMax: 10,
  },
  "rock-paper-scissors": { matrix: ROCK_PAPER_SCISSORS, lambdaMax: 3 },
  "matching pennies": { matrix: PENNIES, lambdaMax: 4 },
};

for (const [name, { matrix, gx, lambdaMax }] of Object.entries(GAMES)) {
  test(`${name} has its constants, starts off its equilibria and ends on one`, async ({ page }) => {
    const lab = await typeGame(page, matrix, gx);
    expect(await lab.evaluate(({ experiment }) => experiment.theory().lambdaMax)).toBeCloseTo(lambdaMax, 10);
    await lab.unfold("Numbers");
    await expect(lab.locator(".constants div", { hasText: "fastest pair" }).locator("dt")).toHaveText(
      new RegExp(`= ${lambdaMax}$`),
    );
    await expect(lab.locator(".notices[role=status]")).toBeEmpty();
    await lab.seek(0);
    expect(await fieldLength(lab, matrix, gx)).toBeGreaterThan(0.1);
    await lab.seek(Infinity);
    expect(await fieldLength(lab, matrix, gx)).toBeLessThan(1e-9);
  });
}

test("a config that starts on an equilibrium says so, and converges no rounding error", async ({ page }) => {
  for (const game of [
    { matrix: ROCK_PAPER_SCISSORS, stdG: 0.4 },
    { matrix: ROCK_PAPER_SCISSORS },
    { matrix: PENNIES },
  ]) {
    await page.goto("about:blank");
    const lab = await openPlayground(
      page,
      `#config=${JSON.stringify({ seed: 1, iterations: 6000, game })}&controls=none`,
    );
    await expect(lab.locator(".notices")).toContainText("The start is an equilibrium");
    await lab.seek(Infinity);
    const curve = await lab.evaluate(({ experiment }) => [...experiment.series(0).values]);
    expect(curve.filter((value) => value > 0 && value < 1e-20)).toEqual([]);
    expect(curve.at(-1) > 1e-3).toBe("stdG" in game);
  }
});

test("OGDA's default step converges on [[1]]", async ({ page }) => {
  const lab = await typeConfig(page, {
    iterations: 500,
    game: { matrix: [[1]] },
    methods: [{ rule: "ogda" }],
  });
  await lab.seek(500);
  expect(await fieldLength(lab, [[1]])).toBeLessThan(1e-6);
});

test("on the sum of the unit matrices the tuned steps converge, and OGDA is said to grow", async ({
  page,
}) => {
  const methods = [{ rule: "hamiltonian" }, { rule: "momentum" }, { rule: "ogda", step: 0.01 }];
  const lab = await typeConfig(page, { iterations: 20_000, game: { samples: UNIT_SAMPLES }, methods });
  await expect(lab.locator(".notices")).toHaveText(/^OGDA: .*grows at any step size[^,]*, since [^,]*\. $/);
  await lab.seek(Infinity);
  // Ten coordinates of 1 at the start.
  const [hamiltonian, momentum, ogda] = await lab.distances();
  expect([hamiltonian < 1e-3, momentum < 1e-3, ogda > 10]).toEqual([true, true, true]);
});

test("a new dimension keeps Figure 4a's four step sizes apart", async ({ page }) => {
  const lab = await openPlayground(page, "#preset=figure-4a");
  const ratios = () =>
    lab.evaluate(({ experiment: run }) =>
      [1, 2, 3].map((index) => run.describe(index).step / run.describe(0).step),
    );
  const before = await ratios();
  await lab.unfold("Game");
  await lab.enter("Dimension d", 10);
  expect((await lab.config()).start.x).toHaveLength(10);
  for (const [index, ratio] of (await ratios()).entries()) expect(ratio / before[index]).toBeCloseTo(1, 1);
  expect(new Set(await lab.locator(".legend .entry > span").allTextContents()).size).toBe(4);
});

test("methods that differ only in their restarts have labels that differ", async ({ page }) => {
  const methods = [10, 20].map((every) => ({ restart: { every } }));
  const lab = await typeConfig(page, { game: { matrix: [[1]] }, methods });
  await expect(lab.locator(".legend .entry > span")).toHaveText([/10/, /20/]);
});

test("an explore that is ignored is named", async ({ page }) => {
  const lab = await typeConfig(page, { game: { matrix: [[1]] }, methods: [{ rule: "gda", explore: 0.5 }] });
  await expect(lab.locator(".notices")).toHaveText("GDA: explore is ignored, since GDA has no look-ahead.");
});

test("with repeats the legend gives the mean over the seeds", async ({ page }) => {
  const config = { seed: 1, iterations: 300, game: { matrix: [[1]], stdG: 0.5 }, methods: [{ step: 0.3 }] };
  const lab = await openPlayground(page, config);
  const singles = [];
  for (const seed of [1, 2, 3]) {
    await lab.evaluate((element, config) => void Object.assign(element, { config }), { ...config, seed });
    await lab.seek(300);
    singles.push(...(await lab.distances()));
  }
  await lab.evaluate((element, config) => void Object.assign(element, { config }), { ...config, repeats: 3 });
  await lab.seek(300);
  const mean = (singles[0] + singles[1] + singles[2]) / 3;
  expect(mean / singles[0]).not.toBeCloseTo(1, 1);
  await expect(lab.locator(".legend b")).toHaveText(String(Number(mean.toPrecision(3))));
  await expect(lab.locator(".legend")).toContainText("mean of 3 seeds");
});

test("one of a thing is not said in the plural", async ({ page }) => {
  const lab = await openPlayground(page, {
    seed: 1,
    iterations: 1,
    game: { samples: [{ matrix: ones(2) }] },
  });
  await lab.seek(1);
  const words = await lab.evaluate(({ shadowRoot, experiment }) => {
    const labels = [...shadowRoot.querySelectorAll("[aria-label]")].map((node) => node.ariaLabel);
    return [shadowRoot.textContent, ...labels, experiment.svg("trajectory")].join("\n");
  });
  expect(words).toContain("After 1 iteration:");
  expect(words.match(/(?<![\d.,])1 (iterations|terms|samples|seeds|singular pairs|pairs)/g)).toBeNull();
});
