// Typing a payoff on the page, and its pictures.

import { createRequire } from "node:module";
import { expect } from "@playwright/test";
import { eventsOf, test } from "./fixtures.js";
import { preset, SCRIPT } from "./hosts/support.js";
import { openPage, openPlayground, swipe } from "./page.js";

const AXE = createRequire(import.meta.url).resolve("axe-core/axe.min.js");

const editorOf = (lab) => lab.locator(".game").getByRole("textbox", { name: "Payoff f(x, y)" });
const viewOf = (lab) => lab.evaluate(({ experiment }) => experiment.describeGame().view);
const gameOf = async (lab) => (await lab.config()).game;
const startOf = (lab) => lab.evaluate(({ config }) => [...config.start.x, ...config.start.y]);
const isOver = (lab) => lab.evaluate(({ experiment }) => experiment.over);

async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

test("a click on the first screen's formula opens it, and the run follows each keystroke", async ({
  page,
}) => {
  const lab = await openPlayground(page);
  await lab.locator(".game math").click();
  const editor = editorOf(lab);
  await expect(editor).toBeFocused();
  await expect(editor).toHaveValue("xy");

  await page.keyboard.type(" + 1/2x^2");
  expect((await gameOf(lab)).formula).toBe("xy + 1/2x^2");
  await expect.poll(() => isOver(lab)).toBe(true);
  // The x² stands beside the fraction, and not under it.
  await expect(lab.locator(".game mfrac")).toHaveText("12");
  await expect(lab.locator(".stationary")).toContainText(
    "(0, 0) attracts; whether it is a Nash point is undecided",
  );

  const place = await editor.boundingBox();
  await page.keyboard.type(" - (y^2");
  await expect(editor).toHaveAttribute("aria-invalid", "true");
  await expect(lab.locator(".game mark")).toHaveText("(");
  await expect(lab.locator(".game .fault")).toContainText("never closed");
  expect((await gameOf(lab)).formula.trim()).toBe("xy + 1/2x^2");
  expect(await eventsOf(page, "error")).toEqual([]);
  // Another control leaves the unfinished text alone.
  await lab.enter("Noise in the gradient", 0.2);
  await expect(editor).toHaveValue("xy + 1/2x^2 - (y^2");
  expect(await eventsOf(page, "error")).toMatchObject([{ field: "game.formula" }]);

  await editor.press("End");
  await page.keyboard.type(")b");
  await expect(lab.locator(".game mark")).toHaveCount(0);
  expect(await editor.boundingBox()).toEqual(place);
  expect(await gameOf(lab)).toMatchObject({ parameters: { b: 1 }, stdG: 0.2 });
  await expect(lab.locator(".stationary")).toContainText("(0, 0) attracts and is a local Nash point.");

  await lab.getByRole("slider", { name: /^Parameter b/ }).press("ArrowLeft");
  expect((await gameOf(lab)).parameters).toEqual({ b: 0.98 });
  await editor.press("Backspace");
  await expect(lab.getByRole("slider", { name: /^Parameter/ })).toHaveCount(0);
  await editor.press("b");
  expect((await gameOf(lab)).parameters).toEqual({ b: 0.98 });

  await lab.tick("Keep x from").check();
  await lab.enter("Least x", 5);
  await expect(lab.locator(".box .complaint").first()).not.toBeEmpty();
  await lab.enter("Greatest x", 6);
  expect((await gameOf(lab)).box).toEqual({ x: [5, 6] });
  expect(await lab.evaluate(({ experiment }) => experiment.point(0)[0])).toBeGreaterThanOrEqual(5);

  await page.addScriptTag({ path: AXE });
  expect(await page.evaluate(async () => (await axe.run()).violations.map(({ id }) => id))).toEqual([]);
  await editor.press("Escape");
  await expect(lab.button("Type a payoff")).toBeFocused();

  const config = await lab.config();
  await expect.poll(() => decodeURIComponent(page.url())).toContain('"x":[5,6]');
  await page.reload();
  await expect.poll(lab.config).toEqual(config);
});

test("a payoff with no value at the old start gets another, and one with none anywhere says why it ends", async ({
  page,
}) => {
  const lab = await openPlayground(page, "#preset=almost-bilinear");
  await lab.button("Type a payoff").click();
  await editorOf(lab).fill("xy - log(-x) - y^2");
  expect((await startOf(lab))[0]).toBeLessThan(0);
  await editorOf(lab).fill("y sqrt(-1 - x^2)");
  await expect(lab.locator(".caption")).toContainText("diverged at iteration 1");
});

test("a formula in the table's box is led to the payoff's", async ({ page }) => {
  const lab = await openPlayground(page);
  await lab.unfold("Game");
  const formula = "-np.log(1 + np.exp(-x*y))";
  await lab.locator(".table-entry textarea").fill(formula);
  await lab.button("Run it as a payoff").click();
  const editor = lab.locator(".own-game").getByRole("textbox", { name: "Payoff f(x, y)" });
  await expect(editor).toBeFocused();
  await expect(editor).toHaveValue(formula);
  expect((await gameOf(lab)).formula).toBe(formula);
  await expect(lab.locator(".own-game")).not.toContainText("is code");
});

test("the view moves and zooms, the start is dragged, and the wheel still scrolls the page", async ({
  page,
}) => {
  const lab = await openPlayground(page, "#preset=false-attractor");
  await expect(lab.locator(".stationary li")).toHaveText([
    "(−3.41, 3.41) attracts and is a local Nash point.",
    "(−0.586, 0.586) does not attract and is not a Nash point.",
    "(0, 0) attracts and is not a Nash point.",
  ]);
  const canvas = lab.locator(".trajectory canvas");
  const handle = lab.locator(".trajectory .handle");
  await expect(handle).toBeVisible();
  const fitted = await viewOf(lab);

  const [x, y] = await middleOf(handle);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 60, y);
  await page.mouse.up();
  const start = await startOf(lab);
  expect(start[0]).toBeGreaterThan(-2);
  expect(await viewOf(lab)).toEqual(fitted);

  // What is under the pointer goes with it.
  await page.mouse.move(x + 120, y - 80);
  await page.mouse.down();
  await page.mouse.move(x + 150, y - 60, { steps: 3 });
  await page.mouse.up();
  const offset = async () =>
    (await middleOf(handle)).map((at, axis) => Math.round((at - [x, y][axis]) / 5) * 5);
  await expect.poll(offset).toEqual([90, 20]);
  expect(await startOf(lab)).toEqual(start);

  await canvas.press("0");
  await canvas.press("+");
  await canvas.press("ArrowUp");
  const moved = await viewOf(lab);
  expect(moved.radius).toBeCloseTo(fitted.radius / 1.5, 2);
  expect(moved.centre[1]).toBeCloseTo(0.2 * moved.radius, 2);
  await expect.poll(() => decodeURIComponent(page.url())).toContain(`"centre":[${moved.centre}]`);

  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -100);
  await page.keyboard.up("Control");
  await expect.poll(async () => (await viewOf(lab)).radius).toBeLessThan(moved.radius);
  await lab.locator(".trajectory").getByRole("button", { name: "Fit the view" }).click();
  await page.mouse.move(x + 120, y - 80);
  await page.mouse.wheel(0, 100);
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(0);
  expect(await viewOf(lab)).toEqual(fitted);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test("a finger moves the view sideways, and scrolls the page up and down", async ({ page }) => {
    const lab = await openPlayground(page, "#preset=forsaken");
    await expect(lab.locator(".trajectory .zooms")).toBeVisible();
    const middle = await middleOf(lab.locator(".trajectory canvas"));
    await swipe(page, middle, [-90, 0]);
    await expect.poll(async () => (await viewOf(lab)).centre[0]).toBeGreaterThan(0.5);
    const view = await viewOf(lab);
    await swipe(page, middle, [0, -120]);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(0);
    expect(await viewOf(lab)).toEqual(view);
    expect(await startOf(lab)).toEqual([1, -0.8]);
  });
});

test("the basins are the same on Workers and without, follow the selected method, and move the start", async ({
  host,
  page,
}) => {
  const config = JSON.stringify({ ...preset("forsaken"), iterations: 1000 });
  const figure = (workers) =>
    `<saddle-lab config='${config}' plots="basins" controls="share" workers="${workers}" style="width: 48%"></saddle-lab>`;
  const lab = await host(`${SCRIPT}<div style="display: flex">${figure("auto")}${figure(0)}</div>`);
  const canvases = page.locator(".basins canvas");
  await expect(page.locator('.basins canvas[aria-busy="false"]')).toHaveCount(2, { timeout: 60_000 });
  const [onWorkers, onPage] = await canvases.evaluateAll((all) => all.map((canvas) => canvas.toDataURL()));
  expect(onWorkers).toBe(onPage);
  const canvas = canvases.first();
  await expect(canvas).toHaveAttribute("aria-label", /^Where SEG ends.*cycles, 9\d%; .*0\.412\), \d%/);

  await lab.evaluate(({ experiment }) => {
    const prototype = Object.getPrototypeOf(experiment);
    const { basinCells } = prototype;
    window.computed = 0;
    prototype.basinCells = function (...inputs) {
      window.computed++;
      return basinCells.apply(this, inputs);
    };
  });
  const before = await middleOf(lab.locator(".handle"));
  await page.mouse.click(before[0] - 100, before[1] - 100);
  await expect.poll(async () => (await middleOf(lab.locator(".handle")))[0]).toBeCloseTo(before[0] - 100, -1);
  const [x, y] = await startOf(lab);
  expect(1 - x).toBeGreaterThan(0.5);
  expect(y + 0.8).toBeCloseTo(1 - x, 1);
  expect(await page.evaluate(() => window.computed)).toBe(0);

  await lab.getByText("Download", { exact: true }).click();
  const saved = page.waitForEvent("download");
  await lab.getByRole("button", { name: "Basins SVG" }).click();
  expect((await saved).suggestedFilename()).toMatch(/basins\.svg$/);

  await lab.locator(".legend").getByText("SEG-Avg-Restart").click();
  await expect(canvas).toHaveAttribute(
    "aria-label",
    /^Where SEG-Avg-Restart ends.*: [^;]*0\.412\), (100|over 99|9\d)%/,
  );
});

test("on paper, a typed payoff shows its maths and its parameters, and no editor", async ({ page }) => {
  const lab = await openPlayground(page, "#preset=forsaken");
  await lab.button("Type a payoff").click();
  await page.emulateMedia({ media: "print" });
  await expect(lab.locator(".game math").last()).toBeVisible();
  await expect(lab.locator(".parameters .printed")).toHaveText("0.45");
  await expect(lab.locator(".parameters .printed")).toBeVisible();
  await expect(lab.locator(".stationary")).toBeVisible();
  await expect(editorOf(lab)).toBeHidden();
});

test("each sentence of Beyond bilinear follows the reader's change", async ({ page }) => {
  await openPage(page, "beyond.html");
  const figure = (name) => page.locator(`[data-setup="beyond-${name}"]`);
  const sentence = (name) => figure(name).locator("[slot=caption]");
  for (const [name, control, value, before, after] of [
    ["cycle", "Step size η", 0.2, "still circling", "the look-ahead wins"],
    ["escape", "Restart period", 20, "reaches the stationary point (0.078, 0.412)", "is still"],
    ["miss", "Parameter a", 0.3, "is still", "reaches the stationary point"],
    ["noise", "Noise in the gradient", 1, "The restart wins", "The plain average wins"],
    ["dirac", "Parameter g", 0.3, "GDA ends 3.", "GDA reaches the equilibrium"],
  ]) {
    await expect(sentence(name)).toContainText(before);
    const box = figure(name).getByRole("spinbutton", { name: control, exact: true });
    await box.fill(String(value));
    await box.press("Enter");
    await expect(sentence(name)).toContainText(after);
  }
  for (const [name, start, before, after] of [
    ["shield", { x: [0.1], y: [0.4] }, "is still", "reaches the stationary point (0.078, 0.412)"],
    ["false-attractor", { x: [3], y: [-1] }, "(0, 0), which is not a Nash", "(−3.41, 3.41), which is a Nash"],
  ]) {
    await expect(sentence(name)).toContainText(before);
    await figure(name).evaluate((element, start) => {
      element.config = { ...element.config, start };
    }, start);
    await expect(sentence(name)).toContainText(after);
  }
});

test("its link and its embed code give the same run, and so does scrubbing back", async ({
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const { game, ...settings } = preset("forsaken");
  const lab = await openPlayground(page, { ...settings, game: { ...game, stdG: 0.1 } });
  const pointAt = async (iteration) => {
    await lab.seek(iteration);
    return lab.evaluate(({ experiment }) => [experiment.iteration, ...experiment.point(0)]);
  };
  const expected = [await lab.config(), await pointAt(300)];
  await lab.seek(Infinity);
  expect(await pointAt(300)).toEqual(expected[1]);

  const link = await lab.copied("Copy link");
  const code = await lab.copied("Copy embed code");
  await page.route("**/post.html", (route) => route.fulfill({ contentType: "text/html", body: code }));
  for (const address of ["post.html", link]) {
    await page.goto(address);
    await lab.evaluate((element) => element.ready);
    expect([await lab.config(), await pointAt(300)]).toEqual(expected);
  }
});
