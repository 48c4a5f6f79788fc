// A large game from the reader or from a link is set up in a Worker, while the page goes on.

import { Experiment } from "../../pkg/saddle_lab.js";
import {
  button,
  configOf,
  distances,
  eventsOf,
  expect,
  expectMoving,
  fragment,
  messageOf,
  NOISY,
  ready,
  reference,
  SCRIPT,
  tag,
  test,
} from "./hosts/support.js";
import { denseMatrix, watchWorkers } from "./hosts/workers.js";

const LARGE = { seed: 8, iterations: 1000, game: { matrix: denseMatrix(110), stdG: 0.1 } };
const SUM = {
  seed: 9,
  iterations: 1000,
  game: {
    samples: Array.from({ length: 900 }, (_, k) => ({
      matrix: [
        [1, k % 3, 0],
        [0, 2, k % 5],
        [k % 2, 0, 3],
      ],
    })),
  },
};
const waiting = (lab) => lab.getByRole("progressbar", { name: "Setting up the game" });
const hold = (page) => page.evaluate(() => void Object.assign(pool, { isHeld: true }));
const release = (page) => page.evaluate(() => pool.release());
const setUps = (page) => page.evaluate(() => pool.jobs.filter(({ name }) => name === "setUp").length);

test.beforeEach(({ page }) => watchWorkers(page));

/** A figure that plays on and on, with its config open for editing. */
async function openEditor(host, attributes = "") {
  const config = { ...NOISY, iterations: 1e9 };
  const lab = await ready(
    await host(SCRIPT + tag(config, `controls="json step" speed="50" autoplay ${attributes}`)),
  );
  await lab.getByText("The config as JSON").click();
  return lab;
}

function pick(lab, config) {
  const file = { name: "c.json", mimeType: "application/json", buffer: Buffer.from(JSON.stringify(config)) };
  return lab.getByLabel("Open a config file").setInputFiles(file);
}

async function expectOpen(lab, config) {
  await expect.poll(async () => (await configOf(lab))?.seed).toBe(config.seed);
  await expect(waiting(lab)).toBeHidden();
  expect(await distances(lab, 60)).toEqual(reference(config, 60));
}

for (const [name, config] of Object.entries({ "a dense game": LARGE, "a finite sum": SUM })) {
  test(`${name} shows progress over the old run, which plays on`, async ({ page, host }) => {
    const lab = await openEditor(host);
    await hold(page);
    await pick(lab, config);
    await expect(waiting(lab)).toBeVisible();
    await expectMoving(lab);
    expect((await configOf(lab)).seed).toBe(NOISY.seed);
    await release(page);
    await expectOpen(lab, config);
    expect(await setUps(page)).toBe(1);
  });
}

test("a link's game is there once the element is ready", async ({ page, host }) => {
  await page.addInitScript(() => Object.assign(pool, { isHeld: true }));
  const lab = await host(`${SCRIPT}<saddle-lab address></saddle-lab>`, { hash: fragment(LARGE) });
  await expect(waiting(lab)).toBeVisible();
  await release(page);
  expect(await distances(lab, 60)).toEqual(reference(LARGE, 60));
  await page.evaluate((hash) => void Object.assign(location, { hash }), fragment(SUM));
  await expectOpen(lab, SUM);
  expect(await setUps(page)).toBe(2);
});

test("so is the config attribute's, and it returns to the page without another set-up", async ({
  page,
  host,
}) => {
  const lab = await host(SCRIPT + tag(LARGE));
  const before = await distances(lab, 60);
  expect([before, await setUps(page)]).toEqual([reference(LARGE, 60), 1]);
  await lab.evaluate(async (element) => {
    element.remove();
    await new Promise(requestAnimationFrame);
    document.body.append(element);
  });
  expect([await distances(lab), await setUps(page)]).toEqual([before, 1]);
});

test.describe("a large finite sum, which the page holds only as text", () => {
  const forms = [{ diagonal: [1, 2, 3] }, { paper: 3, seed: 4 }].map((matrix) => ({ matrix, gx: [1, 0, 2] }));
  const sum = { ...SUM, game: { samples: [...SUM.game.samples, ...forms] }, view: { overlays: ["bounds"] } };
  const whole = () => new Experiment(sum).config();
  const stepDown = (lab) => lab.getByRole("slider", { name: /^Step size/ }).press("ArrowLeft");
  const open = async (host, config = sum) =>
    ready(await host(SCRIPT + tag(config, 'controls="formula step json" speed="max" address')));

  test("stays whole through a change: in the run, the link and the editor", async ({ page, host }) => {
    const lab = await open(host);
    await expect(lab.getByText("the mean of 902 samples")).toBeVisible();
    await stepDown(lab);
    const config = await configOf(lab);
    expect(config.game).toEqual(whole().game);
    expect(config.methods).not.toEqual(whole().methods);
    expect(await distances(lab, 60)).toEqual(reference(config, 60));
    const brief = JSON.stringify(new Experiment(config).briefConfig());
    await expect.poll(() => decodeURIComponent(new URL(page.url()).hash)).toBe(`#config=${brief}`);
    await lab.getByText("The config as JSON").click();
    const editor = lab.getByRole("textbox", { name: "Config" });
    await expect(editor).not.toHaveValue("");
    expect(JSON.stringify(JSON.parse(await editor.inputValue()))).toBe(brief);
    expect(await setUps(page)).toBe(1);
  });

  test("is sent to a Worker once, and gives the same bits after each change", async ({ page, host }) => {
    const lab = await open(host, { ...sum, iterations: 1_500_000 });
    for (let change = 0; change < 3; change++) {
      await stepDown(lab);
      expect(await distances(lab, Infinity)).toEqual(reference(await configOf(lab), Infinity));
    }
    const sent = await page.evaluate(() => ({
      games: pool.jobs.filter(({ blueprint }) => blueprint).length,
      settings: pool.jobs.filter(({ settings }) => settings).length,
      workers: pool.workers.length,
    }));
    expect(sent.games).toBeLessThanOrEqual(sent.workers);
    expect(sent.settings).toBeGreaterThan(0);
  });

  test("takes a remedy in a Worker, and keeps its place", async ({ page, host }) => {
    const lab = await open(host);
    await distances(lab, 60);
    await button(lab, "Set gx and gy to zero").first().click();
    const zeroed = { ...sum, game: { samples: sum.game.samples.map(({ matrix }) => ({ matrix })) } };
    await expect.poll(() => distances(lab)).toEqual(reference(zeroed, 60));
    expect(await setUps(page)).toBe(2);
  });

  test("comes back to the page", async ({ page, host }) => {
    const lab = await open(host);
    await distances(lab, 60);
    await lab.evaluate(async (element) => {
      element.remove();
      await new Promise(requestAnimationFrame);
      document.body.append(element);
    });
    expect([await configOf(lab), await distances(lab)]).toEqual([whole(), reference(sum, 60)]);
    expect(await setUps(page)).toBe(1);
  });
});

test("a long address is written once, when a drag is over", async ({ page, host }) => {
  const config = { ...LARGE, game: { matrix: denseMatrix(170) } };
  const lab = await ready(await host(SCRIPT + tag(config, 'controls="step" address')));
  const stepInAddress = () => /"step":([^,}]+)/.exec(decodeURIComponent(page.url()))?.[1];
  await expect.poll(() => page.url().includes("#config=")).toBe(true);
  await lab.getByRole("slider", { name: /^Step size/ }).evaluate((slider) => {
    const { replaceState } = history;
    window.writes = 0;
    history.replaceState = (...inputs) => ++window.writes && replaceState.apply(history, inputs);
    for (let move = 0; move < 5; move++) {
      slider.valueAsNumber -= 3;
      slider.dispatchEvent(new Event("input"));
    }
  });
  await expect.poll(stepInAddress).toBe(String((await configOf(lab)).methods[0].step));
  expect(await page.evaluate(() => writes)).toBe(1);
});

test("a long text is parsed in a Worker, which names what is wrong with it", async ({ page, host }) => {
  const lab = await openEditor(host);
  const editor = lab.getByRole("textbox", { name: "Config" });
  const text = JSON.stringify(LARGE).slice(0, -1).padEnd(120_000);
  await editor.fill(text);
  await button(lab, "Run this config").click();
  await expect(editor).toHaveAccessibleDescription(/^config is not valid JSON/);
  expect(await eventsOf(page, "error")).toMatchObject([{ field: "config" }]);
  expect([await editor.inputValue(), (await configOf(lab)).seed]).toEqual([text, NOISY.seed]);
  expect(await setUps(page)).toBe(1);
});

test("a config without a game is refused, though the core could keep the last", async ({ page, host }) => {
  const lab = await ready(await host(SCRIPT + tag(SUM)));
  await lab.evaluate((element) => void Object.assign(element, { config: { seed: 1 } }));
  expect(await eventsOf(page, "error")).toMatchObject([{ field: "game" }]);
});

test("a script's config is there at once", async ({ page, host }) => {
  const lab = await ready(await host(SCRIPT + tag(NOISY)));
  const state = await lab.evaluate((element, config) => {
    element.config = config;
    return [element.experiment.describeGame().rows, element.experiment.iteration];
  }, LARGE);
  expect([state, await setUps(page)]).toEqual([[110, 0], 0]);
});

test("a refusal comes back with its field, and the old run stays", async ({ page, host }) => {
  const bad = { ...LARGE, game: { ...LARGE.game, gx: [1] } };
  const lab = await openEditor(host);
  await pick(lab, bad);
  await expect(lab.getByRole("textbox", { name: "Config" })).toHaveAccessibleDescription(
    /a list of 110 numbers/,
  );
  expect(await eventsOf(page, "error")).toMatchObject([{ field: "game.gx" }]);
  await expect(waiting(lab)).toBeHidden();
  expect((await configOf(lab)).seed).toBe(NOISY.seed);

  const linked = await host(SCRIPT + tag(NOISY), { hash: fragment(bad) });
  await expect(messageOf(linked)).toContainText(/This link could not be opened.*a list of 110 numbers/);
  expect(await distances(linked, 60)).toEqual(reference(NOISY, 60));
});

test("Cancel, or a newer change, ends it without a complaint", async ({ page, host }) => {
  const lab = await openEditor(host);
  await hold(page);
  const endings = [
    () => button(lab, "Cancel").click(),
    () => lab.getByRole("slider", { name: /^Step size/ }).press("ArrowLeft"),
  ];
  for (const [index, end] of endings.entries()) {
    await pick(lab, LARGE);
    await expect.poll(() => setUps(page)).toBe(index + 1);
    await end();
    await expect(waiting(lab)).toBeHidden();
  }
  await pick(lab, LARGE);
  await expect.poll(() => setUps(page)).toBe(3);
  await pick(lab, SUM);
  await expect.poll(() => setUps(page)).toBe(4);
  await release(page);
  await expectOpen(lab, SUM);
  expect(await page.evaluate(() => pool.workers.filter(({ isEnded }) => isEnded).length)).toBe(3);
  expect(await eventsOf(page, "error")).toEqual([]);
});

test("it opens on the main thread where there is no Worker, or they die", async ({ page, host }) => {
  const forbidden = await openEditor(host, 'workers="0"');
  await pick(forbidden, LARGE);
  await expectOpen(forbidden, LARGE);
  expect(await page.evaluate(() => pool.attempts)).toBe(0);

  const lab = await openEditor(host);
  await page.evaluate(() => {
    pool.beforeJob = (worker) => worker.dispatchEvent(new ErrorEvent("error"));
  });
  await pick(lab, LARGE);
  await expectOpen(lab, LARGE);
  expect(await setUps(page)).toBe(3);
});
