// Takes every figure of every page to both ends of each handle, and checks what it then shows.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { dist } from "../../scripts/build/all.mjs";
import { test } from "./fixtures.js";
import { installInspector } from "./hosts/inspector.js";
import { numberIn, openPage } from "./page.js";

const hasFigures = (name) =>
  name.endsWith(".html") &&
  name !== "embed.html" &&
  readFileSync(join(dist, name), "utf8").includes("<saddle-lab");

const ends = ({ errors }) => errors;

/** By `data-setup`: the numbers of the run on screen that its sentence must give. */
const TOLD = {
  story: ({ errors }) => errors.map(Math.sqrt),
  saddle: ({ start: [x, y] }) => [x, y, x * y],
  spiral: ({ firstGain }) => [firstGain],
  "look-ahead": ({ firstGain }) => [firstGain],
  floor: ({ expected }) => [expected],
  average: ends,
  pairs: ({ iteration, pairErrors }) =>
    iteration ? [pairErrors[0], pairErrors.at(-1)].map((error) => 50 * error) : [],
  filter: ({ iteration, pairErrors }) => (iteration ? [50 * pairErrors.at(-1)] : []),
  jump: ends,
  restart: ends,
  period: ({ errors, startError }) => errors.filter((error) => error < startError),
  "real-game": ({ iteration, errors, texts }) => [
    ...(iteration ? errors : []),
    ...texts
      .filter((text) => /^\w+: .*%$/.test(text))
      .slice(0, 3)
      .map((text) => numberIn(text.split(": ")[1])),
  ],
  "same-sample": ({ errors, statuses }) => errors.filter((_, method) => statuses[method] !== "diverged"),
  adaptive: ends,
};

async function check(figure, where) {
  const { faults, sentence, numbers, setup, facts } = await figure.evaluate((element) => inspect(element));
  expect.soft(faults, where).toEqual([]);
  expect.soft(sentence, where).not.toMatch(/NaN|Infinity|∞|undefined|\de[-+]?\d|η_M/);
  for (const wanted of TOLD[setup]?.(facts) ?? []) {
    const isNear = (told) => Math.abs(told - wanted) <= 0.02 * Math.abs(wanted);
    expect.soft(numbers.map(numberIn).some(isNear), `${where}: "${sentence}" gives ${wanted}`).toBe(true);
  }
}

/** To two opposite corners of its plot, the second of them from wherever the first has left it. */
async function dragToCorners(page, figure, handle, where) {
  for (const [across, down] of [
    [0.99, 0.01],
    [0.01, 0.99],
  ]) {
    await handle.scrollIntoViewIfNeeded();
    const grip = await handle.boundingBox();
    const plot = await handle.locator("..").boundingBox();
    await page.mouse.move(grip.x + grip.width / 2, grip.y + grip.height / 2);
    await page.mouse.down();
    await page.mouse.move(plot.x + across * plot.width, Math.max(plot.y + down * plot.height, 1));
    await page.mouse.up();
    await check(figure, `${where}, dragged to ${across}, ${down}`);
    if (!(await handle.isVisible())) return;
  }
}

for (const [width, height] of [
  [1280, 800],
  [390, 844],
]) {
  test.describe(`at ${width} × ${height}`, () => {
    test.describe.configure({ mode: "parallel" });
    test.use({ viewport: { width, height }, reducedMotion: "reduce" });

    for (const name of readdirSync(dist).filter(hasFigures)) {
      test(`nothing in ${name} breaks at either end of a handle`, async ({ page }) => {
        test.slow();
        await page.addInitScript(installInspector);
        await openPage(page, name);
        for (const [index, figure] of (await page.locator("saddle-lab").all()).entries()) {
          const where = `figure ${index + 1}`;
          await figure.evaluate((element) => goToEnd(element));
          await check(figure, where);
          const sliders = await figure.locator("input[type=range]:enabled:visible").all();
          for (const [position, slider] of sliders.entries()) {
            const before = await slider.inputValue();
            for (const end of ["min", "max"]) {
              await slider.evaluate(
                (input, end) => slide(input, input[end] || (end === "min" ? 0 : 100)),
                end,
              );
              await check(figure, `${where}, slider ${position + 1} at its ${end}`);
            }
            await slider.evaluate((input, value) => slide(input, value), before);
          }
          // Moving one handle may take another out of its plot.
          for (const handle of await figure.locator(".handle").all())
            if (await handle.isVisible()) await dragToCorners(page, figure, handle, where);
        }
      });
    }
  });
}
