// What Workers gain: four heavy figures at once. The baseline is workers="0".

import { frameInterval, inChromium, openHost, timeInNode } from "./browser.mjs";
import { figure, loadCore, printTable, quantile, verdict } from "./report.mjs";

const HEAVY = ["figure-3b", "figure-4a", "figure-4b", "figure-5a"];
const ROUNDS = 3;
const FRAMES = 300;

/** Two by two, all in view however far the page is scrolled by up to `MARGIN` pixels. */
const MARGIN = 200;
const gallery = (/** @type {string} */ workers) => `
  <div style="display: grid; grid-template-columns: 1fr 1fr; margin: 0 0 ${4 * MARGIN}px; --saddle-plot-height: 240px">
  ${HEAVY.map((name) => `<saddle-lab preset="${name}" plots="convergence" controls="none" speed="max" workers="${workers}"></saddle-lab>`).join("")}
  </div>`;

/** Runs in the page: plays every figure from the start. Gives the milliseconds until the last has finished. */
async function playAll() {
  const began = performance.now();
  const finishes = [...document.querySelectorAll("saddle-lab")].map((element) => {
    element.play();
    return new Promise((finish) => element.addEventListener("finish", finish, { once: true }));
  });
  await Promise.all(finishes);
  return performance.now() - began;
}

/** Runs in the page: the same figures, with no end in sight. */
function playForever() {
  for (const element of document.querySelectorAll("saddle-lab")) {
    if (element.config) element.config = { ...element.config, iterations: 1e9 };
    element.play();
  }
}

export function benchParallel() {
  return inChromium(async (page, site) => {
    const { core } = await loadCore();
    /** @type {Record<"node" | "auto" | "0", number[]>} */
    const times = { node: [], auto: [], 0: [] };
    for (let round = 0; round < ROUNDS; round++) {
      times.node.push(HEAVY.reduce((sum, name) => sum + timeInNode(core, core.preset(name)), 0));
      for (const workers of /** @type {("auto" | "0")[]} */ (round === 0 ? ["auto", "0"] : ["auto"])) {
        await openHost(page, site, gallery(workers));
        times[workers].push(await page.evaluate(playAll));
      }
    }
    const [node, pooled, alone] = [
      quantile(times.node, 0.5),
      quantile(times.auto, 0.5),
      quantile(times[0], 0.5),
    ];
    printTable(`${HEAVY.join(", ")} in view at speed="max". The target is at most 1.0 on two cores`, [
      ["", "seconds", "over Node", ""],
      ["one after another in Node", figure(node / 1000), "", ""],
      ["on the page", figure(pooled / 1000), figure(pooled / node), verdict(pooled <= node)],
      ['on the page, with workers="0"', figure(alone / 1000), figure(alone / node), ""],
    ]);

    await openHost(page, site, gallery("auto"));
    const idle = await frameInterval(page, FRAMES);
    const scrollingStill = await frameInterval(page, FRAMES, MARGIN);
    await page.evaluate(playForever);
    const rows = Object.entries({
      "while they run": await frameInterval(page, FRAMES),
      "while they run and the page scrolls": await frameInterval(page, FRAMES, MARGIN),
      "while the page scrolls and they are paused": scrollingStill,
    }).map(([name, interval]) => [
      name,
      figure(interval),
      figure(interval / idle),
      verdict(interval <= 1.5 * idle),
    ]);
    printTable("Their frame intervals, 95th percentile. The target is at most 1.5 times idle", [
      ["", "milliseconds", "over idle", ""],
      ["idle", figure(idle), "", ""],
      ...rows,
    ]);
  });
}
