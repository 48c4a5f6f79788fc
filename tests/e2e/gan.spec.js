// The GAN's page, as a reader uses it.

import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { test } from "./shared-context.js";

const button = (page, name) => page.getByRole("button", { name, exact: true });
const status = (page) => page.locator("saddle-gan #status");
const gan = (page, action) => page.locator("saddle-gan").evaluate(action);
const iteration = (page) => gan(page, (element) => element.iteration);
const history = (page) => gan(page, (element) => element.report.history);
const TRACKS = {
  last: 0xd55e00,
  averaged: 0x0072b2,
  restarted: 0x019b71,
  tail: 0xc878b1,
  exponential: 0x5a169e,
};
const picture = (page, id) => page.locator(`#${id} canvas`).evaluate((canvas) => canvas.toDataURL());

async function open(page, settings = "", cores = 2) {
  await page.addInitScript((value) => {
    Object.defineProperty(navigator, "hardwareConcurrency", { value, configurable: true });
  }, cores);
  await page.goto(`gan.html#${settings}`);
  await gan(page, (element) => element.ready);
}

async function type(page, label, text) {
  await page.getByLabel(label).fill(text);
  await page.getByLabel(label).press("Enter");
}

async function playToTheEnd(page) {
  await button(page, "Play").click();
  await expect(status(page)).toContainText("finished", { timeout: 180_000 });
}

/** How many pixels of a canvas have exactly this colour. */
function pixelsOf(page, id, colour) {
  return page.locator(`#${id} canvas`).evaluate((canvas, colour) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const view = new DataView(data.buffer);
    let count = 0;
    for (let at = 0; at < data.length; at += 4) count += view.getUint32(at) >>> 8 === colour;
    return count;
  }, colour);
}

test("the ring trains in a Worker, improves, and draws five tracks that part at the restart", async ({
  page,
}) => {
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await open(page, "iterations=1000&restart=600");
  expect(page.workers()).toHaveLength(1);
  await playToTheEnd(page);

  const scores = await history(page);
  for (const { iteration, averaged, restarted, tail } of scores) {
    expect(restarted.score === averaged.score, `at ${iteration}`).toBe(iteration <= 600);
    expect(tail.score === averaged.score, `at ${iteration}`).toBe(iteration <= 600);
  }
  for (const [track, colour] of Object.entries(TRACKS)) {
    expect(scores.at(-1)[track].score).toBeLessThan(0.7 * scores[0][track].score);
    expect(await pixelsOf(page, track, colour)).toBeGreaterThan(100);
    expect(await pixelsOf(page, "curves", colour)).toBeGreaterThan(50);
  }
  await expect(page.locator("#real")).toContainText("8 of 8 modes covered");
  expect(requests.filter((url) => url.includes("digits"))).toEqual([]);

  await page.getByRole("checkbox", { name: "Tail average" }).uncheck();
  expect(await pixelsOf(page, "curves", TRACKS.tail)).toBe(0);
  expect(await pixelsOf(page, "curves", TRACKS.restarted)).toBeGreaterThan(50);
});

test("the digits download on demand, and a short training improves their score", async ({ page }) => {
  test.slow();
  // A score takes longer than an iteration. This run is scored at 0, 50 and 60, and then paused.
  await open(page, "iterations=2400&restart=50");
  let release;
  const held = new Promise((resolve) => {
    release = resolve;
  });
  await page.route("**/gan-digits.bin", (route) => held.then(() => route.continue()));
  await page.getByRole("combobox").selectOption("mnist");
  await expect(status(page)).toContainText(/Downloading the digits: 0\.0 of \d\.\d MB/);
  release();
  await expect(page.locator("#real")).toContainText("10 of 10 digits");
  expect(await picture(page, "restarted")).toBe(await picture(page, "averaged"));
  await button(page, "Play").click();
  await expect.poll(() => iteration(page), { timeout: 180_000, intervals: [250] }).toBeGreaterThanOrEqual(60);
  await button(page, "Pause").click();

  const scores = await history(page);
  const early = scores.find(({ iteration }) => iteration === 60);
  expect(early.last.score).toBeLessThan(0.7 * scores[0].last.score);
  const pictures = await Promise.all(["real", ...Object.keys(TRACKS)].map((id) => picture(page, id)));
  expect(new Set(pictures).size).toBe(6);

  await gan(page, (element) => {
    for (const name of ["restart", "iterations"]) element.setAttribute(name, "1");
    return element.ready;
  });
  await playToTheEnd(page);
});

test("pause holds still, play goes on with the time left, and reset goes back to the start", async ({
  page,
}) => {
  await open(page, "iterations=100000");
  const untrained = await picture(page, "last");
  await button(page, "Play").click();
  await expect(status(page)).toContainText(/about .+ left/);
  await button(page, "Pause").click();
  const paused = await iteration(page);
  await page.waitForTimeout(400);
  expect(await iteration(page)).toBe(paused);

  await gan(page, (element) => element.play());
  await expect.poll(() => iteration(page)).toBeGreaterThan(paused);
  await button(page, "Reset").click();
  await expect(status(page)).toHaveText("Iteration 0 of 100,000");
  expect(await picture(page, "last")).toBe(untrained);
});

test("a seed replays its run, and the restart, decay and seed fields change it", async ({ page }) => {
  await open(page, "iterations=20");
  const run = async () => {
    await expect(status(page)).toHaveText("Iteration 0 of 20");
    await playToTheEnd(page);
    return (await history(page)).at(-1);
  };
  const first = await run();
  await button(page, "Reset").click();
  expect(await run()).toEqual(first);

  await type(page, "Restart at", "5");
  const earlier = await run();
  expect(earlier.averaged).toEqual(first.averaged);
  expect(earlier.restarted).not.toEqual(first.restarted);
  await type(page, "decay", "0");
  const forgetful = await run();
  expect(forgetful).toEqual({ ...earlier, exponential: forgetful.last });
  await type(page, "Seed", "2");
  expect((await run()).averaged).not.toEqual(first.averaged);
});

test.describe("after the restart", () => {
  const SETTINGS = "iterations=200&restart=20";
  const outcome = async (page) => [await history(page), await picture(page, "restarted")];
  let alone;

  test.beforeAll(async ({ browser }) => {
    const page = await browser.newPage();
    await open(page, SETTINGS, 1);
    await playToTheEnd(page);
    await expect(status(page)).not.toContainText("2 cores");
    alone = await outcome(page);
    await page.close();
  });

  /**
   * Plays once the second Worker is ready, so that no machine is through before then.
   * Orders to go past `breaksAfter` bring it a damaged run, on which it throws.
   */
  async function playWithBoth(page, breaksAfter) {
    await open(page, SETTINGS);
    const [first] = page.workers();
    await first.evaluate((breaksAfter) => {
      self.Worker = class extends Worker {
        postMessage(order) {
          self.secondIsReady ??= new Promise((resolve) =>
            this.addEventListener("message", () => resolve(true)),
          );
          super.postMessage(order.until > breaksAfter ? { ...order, run: new Uint8Array(1) } : order);
        }
      };
    }, breaksAfter);
    await gan(page, (element) => {
      element.play();
      element.pause();
    });
    await expect.poll(() => first.evaluate(() => self.secondIsReady)).toBe(true);
    await playToTheEnd(page);
  }

  test("two Workers get the numbers and pictures of one", async ({ page }) => {
    await playWithBoth(page);
    await expect(status(page)).toContainText("on 2 cores");
    expect(await outcome(page)).toEqual(alone);
  });

  test("the first Worker goes on alone if the second breaks down", async ({ page }) => {
    await playWithBoth(page, 140);
    await expect(status(page)).not.toContainText("2 cores");
    await expect(page.getByRole("alert")).toBeHidden();
    expect(await outcome(page)).toEqual(alone);
  });

  for (const [fault, standIn] of [
    ["never answers", "self.Worker = class { postMessage() {} terminate() {} }"],
    ["fails as it is ended", "self.Worker = class { postMessage() {} terminate() { throw Error() } }"],
    ["cannot be made", "self.Worker = undefined"],
  ]) {
    test(`and if the second ${fault}`, async ({ page }) => {
      await open(page, SETTINGS);
      await page.workers()[0].evaluate(`void (${standIn})`);
      await playToTheEnd(page);
      await expect.poll(() => page.workers().length).toBe(0);
      await expect(status(page)).toContainText("finished");
      await expect(status(page)).not.toContainText("2 cores");
      expect(await outcome(page)).toEqual(alone);
    });
  }
});

async function saved(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

test("the scores download as CSV with every digit, and the samples as PNG", async ({ page }) => {
  await open(page, "iterations=20&seed=3&decay=0.5");
  await playToTheEnd(page);
  const { history, real } = await gan(page, (element) => element.report);

  const csv = await saved(page, "Download scores (CSV)");
  expect(csv.name).toBe("saddle-lab-gan-ring-seed-3-scores.csv");
  const [head, ...lines] = csv.bytes.toString().trimEnd().split("\n");
  expect(head).toBe(
    "\ufeffdataset,seed,restart,step_size,decay,track,iteration,score,modes_covered,share_on_a_mode",
  );
  expect(new Set(lines).size).toBe(1 + 5 * 21);
  for (const cells of lines.map((line) => line.split(","))) {
    const [track, iteration, ...numbers] = cells.slice(5);
    const { score, modesCovered, shareOnAMode } = track === "real" ? real : history[iteration][track];
    expect(cells.slice(0, 5)).toEqual(["ring", "3", "10", "0.003", "0.5"]);
    expect(numbers.map(Number)).toEqual([score, modesCovered, shareOnAMode]);
  }

  const png = await saved(page, "Download samples (PNG)");
  expect(png.name).toBe("saddle-lab-gan-ring-seed-3-samples.png");
  await page.setContent('<div id="sheet"><canvas></canvas></div>');
  await page.locator("#sheet canvas").evaluate(async (canvas, bytes) => {
    const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
    Object.assign(canvas, { width: image.width, height: image.height })
      .getContext("2d")
      .drawImage(image, 0, 0);
  }, Array.from(png.bytes));
  for (const colour of Object.values(TRACKS))
    expect(await pixelsOf(page, "sheet", colour)).toBeGreaterThan(50);
});

test("a bad setting is named, and neither it nor its correction loses the run", async ({ page }) => {
  await open(page, "iterations=20");
  await playToTheEnd(page);
  await type(page, "Restart at", "21");
  await expect(page.getByRole("alert")).toContainText(
    "restart is 21; it must be a whole number from 1 to 20",
  );
  await expect(page.getByLabel("Restart at")).toHaveAttribute("aria-invalid", "true");
  await type(page, "Restart at", "<b>x</b>");
  await expect(page.getByRole("alert")).toContainText('restart is "<b>x</b>"');
  await type(page, "Restart at", "10");
  await gan(page, (element) => element.ready);
  await expect(page.getByRole("alert")).toBeHidden();
  expect(await iteration(page)).toBe(20);
});

for (const [cause, answer] of [
  ["the server answered 503", { status: 503 }],
  ["damaged or cut short", { body: "not the digits" }],
]) {
  test(`a failed download (${cause}) keeps the results, and can be tried again`, async ({ page }) => {
    await open(page, "iterations=20");
    await playToTheEnd(page);
    const before = [await history(page), await picture(page, "last")];
    await page.route("**/gan-digits.bin", (route) => route.fulfill(answer), { times: 1 });
    await page.getByRole("combobox").selectOption("mnist");
    await expect(page.getByRole("alert")).toContainText(cause);
    expect([await history(page), await picture(page, "last")]).toEqual(before);

    await button(page, "Try again").click();
    await expect(page.locator("#real")).toContainText("10 of 10 digits");
    await expect(page.getByRole("alert")).toBeHidden();
  });
}

for (const file of ["gan.wasm", "gan-worker.js"]) {
  test(`without ${file}, ready rejects and the page says why`, async ({ page, context }) => {
    await context.route(`**/${file}`, (route) => route.fulfill({ status: 404 }));
    await expect(open(page)).rejects.toThrow(file);
    await expect(page.getByRole("alert")).toContainText(file);
  });
}

test("a loss that is not finite stops the run with a message, and its results stay", async ({ page }) => {
  await open(page, "step-size=1e30");
  const before = [await history(page), await picture(page, "last")];
  await button(page, "Play").click();
  await expect(page.getByRole("alert")).toContainText("not finite at iteration 1");
  await expect(button(page, "Play")).toBeDisabled();
  expect([await history(page), await picture(page, "last")]).toEqual(before);
});

test("a moved element keeps its training, and a removed one ends its Workers", async ({ page }) => {
  await open(page, "iterations=100000");
  await button(page, "Play").click();
  await expect.poll(() => iteration(page)).toBeGreaterThan(0);
  await expect.poll(() => page.workers().length).toBe(2);
  await gan(page, (element) => document.body.append(element));
  expect(await iteration(page)).toBeGreaterThan(0);
  await gan(page, (element) => element.remove());
  await expect.poll(() => page.workers().length).toBe(0);
});

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 390],
]) {
  test(`the page fits ${width} px and passes axe in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await open(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    await page.evaluate(readFileSync("node_modules/axe-core/axe.min.js", "utf8"));
    expect((await page.evaluate(() => window.axe.run())).violations).toEqual([]);
  });
}
