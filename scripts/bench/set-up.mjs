// How long a reader's large game holds the main thread. The baseline is workers="0".

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inChromium, openHost } from "./browser.mjs";
import { figure, printTable, verdict } from "./report.mjs";

const LONGEST_TASK = 100;

/**
 * Runs in the page: waits for the large game, lets it play, and moves the step slider. Gives the milliseconds
 * until the game was there, and the longest task before and after the move.
 * @param {number} side
 */
async function watchSetUp(side) {
  let longest = 0;
  const observer = new PerformanceObserver((entries) => {
    for (const { duration } of entries.getEntries()) longest = Math.max(longest, duration);
  });
  observer.observe({ type: "longtask" });
  // Long enough for the address to be written, and for the Workers to get their copies.
  const settled = () => new Promise((resume) => setTimeout(resume, 1500));
  const [began, element] = [performance.now(), document.querySelector("saddle-lab")];
  const first = element?.experiment;
  while (element?.experiment === first) await new Promise(requestAnimationFrame);
  const took = performance.now() - began;
  await settled();
  const slider = element?.shadowRoot?.querySelector("input[type=range][aria-label^=Step]");
  if (element?.experiment?.describeGame().rows !== side || !(slider instanceof HTMLInputElement))
    throw new Error("The game did not open.");
  const setUp = longest;
  longest = 0;
  slider.valueAsNumber -= 3;
  slider.dispatchEvent(new Event("input"));
  await settled();
  return { took, setUp, slider: longest };
}

/**
 * Numbers from 0 to 1 that look random.
 * @param {number} side
 * @param {(value: number) => number} shape
 */
function matrixOf(side, shape, offset = 0) {
  return Array.from({ length: side }, (_, row) =>
    Array.from({ length: side }, (_, column) =>
      shape(Math.abs(Math.sin((offset + row + 1) * (column + 2) * 12.9898) * 437.58) % 1),
    ),
  );
}

/**
 * @param {number} count
 * @param {number} side
 * @param {(value: number) => number} shape
 */
function sumOf(count, side, shape) {
  const samples = Array.from({ length: count }, (_, k) => ({ matrix: matrixOf(side, shape, k * side) }));
  return JSON.stringify({ game: { samples } });
}

export function benchSetUp() {
  return inChromium(async (page, site) => {
    const centred = (/** @type {number} */ value) => value - 0.5;
    // So that a million of them fit in a file, and a whole game in a link.
    const short = (/** @type {number} */ value) => Number(value.toFixed(8));
    const digit = (/** @type {number} */ value) => Math.floor(10 * value);
    const matrix = matrixOf(500, centred);
    // From a file on disk, since Playwright would decode a buffer on the page's main thread.
    const folder = mkdtempSync(join(tmpdir(), "saddle-lab-"));
    const file = (/** @type {string} */ text, label = "Open a config file") => {
      const path = join(folder, "game");
      writeFileSync(path, text);
      return page.getByLabel(label).setInputFiles(path);
    };
    const link = (/** @type {string} */ json) =>
      page.evaluate((json) => void setTimeout(() => location.assign(`#config=${json}`)), json);
    /** @type {[game: string, from: string, side: number, enter: () => Promise<void>][]} */
    const cases = [
      ["500 × 500", "a CSV file", 500, () => file(matrix.join("\n"), "Open a matrix file")],
      ["500 × 500", "a config file", 500, () => file(JSON.stringify({ game: { matrix } }))],
      ["500 × 500", "a link", 500, () => link(JSON.stringify({ game: { matrix: matrixOf(500, digit) } }))],
      ["4 samples, 500 × 500", "a config file", 500, () => file(sumOf(4, 500, short))],
      ["1,000 samples, 30 × 30", "a config file", 30, () => file(sumOf(1000, 30, short))],
      ["100,000 samples, 3 × 3", "a config file", 3, () => file(sumOf(100_000, 3, short))],
      ["15,000 samples, 2 × 2", "a link", 2, () => link(sumOf(15_000, 2, digit))],
    ];
    const rows = [["game", "from", "seconds", "longest task", 'with workers="0"', "after a slider", ""]];
    for (const [game, from, side, enter] of cases) {
      const measure = async (/** @type {string} */ workers) => {
        const markup = `<saddle-lab controls="step game json" address autoplay workers="${workers}"></saddle-lab>`;
        await openHost(page, site, markup);
        for (const summary of await page.locator("summary").all()) await summary.click();
        const [outcome] = await Promise.all([page.evaluate(watchSetUp, side), enter()]);
        return outcome;
      };
      const [{ took, setUp, slider }, alone] = [await measure("auto"), await measure("0")];
      // The browser reports only tasks of 50 ms or more.
      const tasks = [setUp, alone.setUp, slider].map((task) => (task ? figure(task) : "under 50"));
      rows.push([game, from, figure(took / 1000), ...tasks, verdict(setUp <= LONGEST_TASK)]);
    }
    rmSync(folder, { recursive: true });
    printTable(
      `Setting up a large game. The target for the main thread's longest task is ${LONGEST_TASK} ms`,
      rows,
    );
  });
}
