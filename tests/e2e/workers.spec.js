// Heavy runs in Workers: the same bits, one pool a page, and the main thread wherever a Worker fails.

import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import {
  ENDLESS,
  eventsOf,
  expect,
  expectMoving,
  expectResting,
  frames,
  html,
  iterationOf,
  messageOf,
  ready,
  SCRIPT,
  set,
  tag,
  test,
} from "./hosts/support.js";
import { denseMatrix, expectedRecord, HEAVY, jobCount, recordOf, watchWorkers } from "./hosts/workers.js";

const FAST = 'speed="max" controls="none" plots="convergence"';
const ENDLESS_HEAVY = { ...HEAVY, iterations: 1e9 };

test.beforeEach(({ page }) => watchWorkers(page));

async function expectSameBits(lab, config, iteration = config.iterations) {
  const expected = expectedRecord(config, iteration);
  await expect.poll(() => iterationOf(lab), { timeout: 60_000 }).toBe(iteration);
  await expect.poll(async () => (await lab.evaluate(recordOf)) === expected).toBe(true);
  await expect(messageOf(lab)).toBeEmpty();
}

/** A figure whose Workers are up, so that the main thread cannot finish a run while they start. */
async function warmFigure(host, attributes = "") {
  const lab = await host(SCRIPT + tag(ENDLESS_HEAVY, `${FAST} autoplay ${attributes}`));
  await expect.poll(() => jobCount(lab.page())).toBeGreaterThan(4);
  return lab;
}

/** Gives the figure a config, and forgets the jobs so far. */
function give(lab, config) {
  return lab.evaluate((element, config) => {
    element.config = config;
    for (const { jobs } of [pool, ...pool.workers]) jobs.length = 0;
  }, config);
}

test.describe("Workers give the bits of one thread", () => {
  const RUNS = {
    "for methods with their expected curves": { ...HEAVY, view: { overlays: ["expected"] } },
    "for the repeats of one method": {
      seed: 2,
      iterations: 70_000,
      repeats: 7,
      game: { matrix: { paper: 4 }, stdB: 0.1, stdG: 0.1 },
      methods: [{ average: true, restart: "adaptive" }],
    },
    "when some methods diverge or converge on the way": {
      ...HEAVY,
      game: { matrix: { diagonal: Array(100).fill(1) } },
      methods: [{ rule: "gda", step: 0.05 }, { step: 0.2 }, { rule: "ogda", step: 0.01, stdG: 0.1 }],
    },
    "for a finite sum": {
      seed: 3,
      iterations: 20_000,
      game: {
        samples: [1, 2, 3].map((k) => ({
          matrix: denseMatrix(50 + k)
            .slice(k)
            .map((row) => row.slice(k)),
        })),
      },
    },
    "for a matrix game": {
      seed: 4,
      iterations: 30_000,
      game: { payoffs: denseMatrix(60, 50), stdG: 0.1 },
      methods: [
        { rule: "seg", restart: "adaptive" },
        { rule: "predictiveRegret", average: { power: 2 } },
        {
          rule: "typed",
          lines: ["g = F(z)", "z = z - eta (2g - prev(g)) + a (z0 - z)/(k + 2)"],
          parameters: { a: 0.5 },
        },
      ],
    },
  };
  for (const [name, config] of Object.entries(RUNS)) {
    test(name, async ({ page, host }) => {
      const lab = await warmFigure(host);
      await give(lab, config);
      await expectSameBits(lab, config);
      expect(
        await page.evaluate(() => pool.workers.filter(({ jobs }) => jobs.length).length),
      ).toBeGreaterThan(1);
    });
  }

  test("through a pause, a step, a script's own advance and a change of speed", async ({ page, host }) => {
    const lab = await warmFigure(host);
    const actions = [
      (element) => element.pause(),
      (element) => element.step(),
      (element) => element.experiment.advance(7),
      (element) => element.setAttribute("speed", "30000"),
    ];
    for (const action of actions) {
      await lab.evaluate(action);
      await frames(page);
      await lab.evaluate((element) => element.play());
      const before = await jobCount(page);
      await expect.poll(() => jobCount(page)).toBeGreaterThan(before + 4);
    }
    await lab.evaluate((element) => element.pause());
    await expectSameBits(lab, ENDLESS_HEAVY, await iterationOf(lab));
  });

  test("and a seek stops at its very iteration", async ({ host }) => {
    const lab = await warmFigure(host);
    await give(lab, ENDLESS_HEAVY);
    await lab.evaluate((element) => element.seek(123_457));
    expect(await iterationOf(lab)).toBe(123_457);
    await expectSameBits(lab, ENDLESS_HEAVY, 123_457);
  });
});

test("the run moves only in frames, and the Workers wait for them", async ({ page, host }) => {
  const lab = await warmFigure(host);
  await page.evaluate(() => {
    window.requestAnimationFrame = () => 0;
  });
  await page.waitForTimeout(300);
  const [iteration, jobs] = [await iterationOf(lab), await jobCount(page)];
  await page.waitForTimeout(1000);
  expect(await iterationOf(lab)).toBe(iteration);
  expect((await eventsOf(page, "progress")).at(-1).iteration).toBe(iteration);
  // Two strands, each at most six legs ahead.
  expect(await jobCount(page)).toBeLessThanOrEqual(jobs + 12);
});

test.describe("no Worker is tried", () => {
  test("for a small run, or a long one that is played slowly", async ({ page, host }) => {
    await host(`${SCRIPT}<saddle-lab preset="figure-1a" autoplay ${FAST}></saddle-lab>
      ${tag(ENDLESS, 'autoplay speed="500" controls="none"')}`);
    await expect.poll(() => eventsOf(page, "finish")).toHaveLength(1);
    await expectMoving(page.locator("saddle-lab").last());
    expect(await page.evaluate(() => pool.attempts)).toBe(0);
  });

  test("for a run that looks long, but ends at once", async ({ page, host }) => {
    const brief = { ...ENDLESS, methods: [{ rule: "gda", step: 50 }] };
    await host(SCRIPT + tag(brief, `${FAST} autoplay`));
    await expect.poll(() => eventsOf(page, "finish")).toMatchObject([{ statuses: ["diverged"] }]);
    expect(await page.evaluate(() => pool.attempts)).toBe(0);
  });

  test('with workers="0", until it is taken away', async ({ page, host }) => {
    const lab = await host(SCRIPT + tag(HEAVY, `${FAST} autoplay workers="0"`));
    await expectSameBits(lab, HEAVY);
    await give(lab, ENDLESS_HEAVY);
    await expectMoving(lab);
    expect(await page.evaluate(() => pool.attempts)).toBe(0);
    await set(lab, "workers", null);
    await expect.poll(() => jobCount(page)).toBeGreaterThan(0);
  });

  test("with a wrong value, which is named", async ({ page, host }) => {
    const lab = await host(SCRIPT + tag(ENDLESS_HEAVY, `${FAST} autoplay workers="none"`));
    await expect(messageOf(lab)).toContainText('workers is "none"');
    await expectMoving(lab);
    await frames(page);
    expect(await page.evaluate(() => pool.attempts)).toBe(0);
  });
});

test.describe("the pool", () => {
  test("is one for the page, a core short of the machine, and serves every figure", async ({
    page,
    host,
  }) => {
    const figures = [1, 2, 3, 4].map((seed) => tag({ ...ENDLESS_HEAVY, seed }, `${FAST} autoplay`));
    await host(
      `${SCRIPT}<div style="display: grid; grid-template-columns: 1fr 1fr">${figures.join("")}</div>${SCRIPT}`,
    );
    await expect.poll(() => page.evaluate(() => new Set(pool.jobs.map(({ gameId }) => gameId)).size)).toBe(4);
    await expect.poll(() => jobCount(page)).toBeGreaterThan(40);
    expect([2, 3]).toContain(await page.evaluate(() => pool.attempts));
  });

  test('gives a figure with workers="1" one at a time', async ({ page, host }) => {
    await warmFigure(host, 'workers="1"');
    await page.evaluate(() => Object.assign(pool, { isHeld: true }) && 0);
    await expect.poll(() => page.evaluate(() => pool.held.length)).toBe(1);
    await frames(page);
    expect(await page.evaluate(() => pool.held.length)).toBe(1);
  });

  test("takes a figure in view before one that asked first", async ({ page, host }) => {
    const many = { ...ENDLESS_HEAVY, repeats: 4 };
    await host(SCRIPT + tag(many, `${FAST} hidden`) + tag(many, FAST));
    const [hidden, seen] = await page.locator("saddle-lab").all();
    await (await ready(hidden)).evaluate((element) => void element.seek(1e9));
    await expect.poll(() => jobCount(page)).toBeGreaterThan(10);
    await page.evaluate(() => Object.assign(pool, { isHeld: true }) && 0);
    await expect.poll(() => page.evaluate(() => pool.held.length)).toBeGreaterThan(1);
    await seen.evaluate((element) => element.play());
    await frames(page);
    const [sent, first] = await page.evaluate(() => {
      const state = [pool.jobs.length, pool.jobs[0].gameId];
      pool.release();
      return state;
    });
    await expect.poll(() => jobCount(page)).toBeGreaterThan(sent + 6);
    const next = await page.evaluate((sent) => pool.jobs.slice(sent, sent + 6), sent);
    expect(next.filter(({ gameId }) => gameId === first)).toEqual([]);
  });

  test("rests when its figure is out of view or removed", async ({ page, host }) => {
    const lab = await warmFigure(host);
    const expectNoJobs = () =>
      expect
        .poll(async () => {
          const before = await jobCount(page);
          await page.waitForTimeout(500);
          return (await jobCount(page)) - before;
        })
        .toBe(0);
    await set(lab, "hidden", "");
    await expectResting(lab);
    await expectNoJobs();
    await set(lab, "hidden", null);
    await expectMoving(lab);
    await lab.evaluate((element) => element.remove());
    await expectNoJobs();
  });
});

test.describe("the main thread carries on, with nothing lost,", () => {
  const POLICIES = {
    "where a policy forbids Workers": "worker-src 'none'",
    "where a policy wants trusted types": "require-trusted-types-for 'script'",
  };
  for (const [name, policy] of Object.entries(POLICIES)) {
    test(name, async ({ page, host }) => {
      const headers = { "content-security-policy": `script-src 'self' 'wasm-unsafe-eval'; ${policy}` };
      await expectSameBits(await host(SCRIPT + tag(HEAVY, `${FAST} autoplay`), { headers }), HEAVY);
      expect(await page.evaluate(() => [pool.attempts, pool.jobs.length])).toEqual([1, 0]);
    });
  }

  for (const death of ["with an error", "in silence"]) {
    test(`when every Worker dies ${death}`, async ({ page, host }) => {
      const lab = await warmFigure(host);
      await give(lab, HEAVY);
      await page.evaluate((death) => {
        pool.beforeJob = (worker) => {
          if (worker.jobs.length < 2) return;
          worker.terminate();
          if (death === "with an error") setTimeout(() => worker.dispatchEvent(new ErrorEvent("error")));
        };
      }, death);
      await expectSameBits(lab, HEAVY);
      expect(await page.evaluate(() => pool.workers.filter(({ isEnded }) => isEnded).length)).toBeGreaterThan(
        1,
      );
      expect(await page.evaluate(() => pool.attempts)).toBeLessThanOrEqual(5);
    });
  }
});

test("a page from file:// has Workers too", async ({ page }, testInfo) => {
  mkdirSync(testInfo.outputDir, { recursive: true });
  copyFileSync(new URL("../../dist/saddle-lab.js", import.meta.url), testInfo.outputPath("saddle-lab.js"));
  writeFileSync(testInfo.outputPath("page.html"), html(SCRIPT + tag(ENDLESS_HEAVY, `${FAST} autoplay`)));
  await page.goto(pathToFileURL(testInfo.outputPath("page.html")).href);
  await expect.poll(() => jobCount(page)).toBeGreaterThan(4);
  const lab = page.locator("saddle-lab");
  await give(lab, HEAVY);
  await expectSameBits(lab, HEAVY);
  expect(await jobCount(page)).toBeGreaterThan(0);
});
