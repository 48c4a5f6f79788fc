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

function check({ faults, sentence, numbers, setup, facts }, where) {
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
    const [grip, plot] = await handle.evaluate((element) => {
      element.scrollIntoViewIfNeeded();
      return [element, element.parentElement].map((part) => part.getBoundingClientRect().toJSON());
    });
    await page.mouse.move(grip.x + grip.width / 2, grip.y + grip.height / 2);
    await page.mouse.down();
    await page.mouse.move(plot.x + across * plot.width, Math.max(plot.y + down * plot.height, 1));
    await page.mouse.up();
    check(await figure.evaluate((element) => inspect(element)), `${where}, dragged to ${across}, ${down}`);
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
        for (const [index, figure] of (await page.locator("saddle-lab").elementHandles()).entries()) {
          const where = `figure ${index + 1}`;
          check(await figure.evaluate((element) => goToEnd(element).then(() => inspect(element))), where);
          const slid = await figure.evaluate((element) => inspectSliderEnds(element));
          for (const { slider, end, seen } of slid) check(seen, `${where}, slider ${slider} at its ${end}`);
          // Moving one handle may take another out of its plot.
          for (const handle of await figure.$$(".handle"))
            if (await handle.isVisible()) await dragToCorners(page, figure, handle, where);
        }
      });
    }
  });
}
