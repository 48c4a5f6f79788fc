// Host pages for the element, and the numbers that it should show on them.

import { spawnSync } from "node:child_process";
import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import init, { Experiment, preset, presets } from "../../../pkg/saddle_lab.js";
import { dist } from "../../../scripts/build/all.mjs";
import { root } from "../../../scripts/lib/run.mjs";
import { html, test } from "../fixtures.js";
import { frames } from "../page.js";

await init();

export { eventsOf } from "../fixtures.js";
export { fragment, swipe } from "../page.js";
export { expect, frames, html, preset, test };
export const DEFAULT_PRESET = presets()[0];
export const SCRIPT = '<script src="saddle-lab.js"></script>';

export const NOISY = {
  seed: 11,
  iterations: 400,
  game: { matrix: { diagonal: [1, 2] }, stdB: 0.1, stdG: 0.2 },
  methods: [
    { rule: "seg", step: 0.1 },
    { rule: "seg", step: 0.1, average: true },
  ],
};
/** Still running whenever a test looks, at a fixed speed. */
export const ENDLESS = { ...NOISY, iterations: 1e9 };

export const tag = (config, attributes = "") =>
  `<saddle-lab config='${JSON.stringify(config).replaceAll("&", "&amp;").replaceAll("'", "&#39;")}' ${attributes}></saddle-lab>`;

/** The address of a page on the disk, beside a copy of the script. */
export function onDisk(body) {
  const path = test.info().outputPath("post.html");
  copyFileSync(join(dist, "saddle-lab.js"), test.info().outputPath("saddle-lab.js"));
  writeFileSync(path, html(body));
  return pathToFileURL(path).href;
}

/** Each method's squared distance, from the bare API in Node. */
export function reference(config, iteration) {
  const run = new Experiment(config);
  run.advance(iteration);
  const distances = Array.from({ length: run.methodCount }, (_, index) => run.distance(index));
  run.free();
  return distances;
}

/** Runs in the page: the same, from an element that is first taken to `iteration`, if one is given. */
export async function readDistances(element, iteration) {
  await element.ready;
  if (iteration !== undefined) await element.seek(iteration);
  const run = element.experiment;
  return Array.from({ length: run.methodCount }, (_, index) => run.distance(index));
}

/** Runs in the page: how many colours each visible plot has. */
export function countColours(element) {
  const shown = [...element.shadowRoot.querySelectorAll("canvas")].filter((canvas) => canvas.clientWidth);
  return shown.map((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return new Set(new Uint32Array(data.buffer)).size;
  });
}

export async function ready(lab) {
  await expect(lab).toHaveJSProperty("ready.constructor.name", "Promise");
  await lab.evaluate((element) => element.ready);
  return lab;
}

export async function distances(lab, iteration) {
  return (await ready(lab)).evaluate(readDistances, iteration);
}

export const configOf = (lab) => lab.evaluate((element) => element.config);
export const iterationOf = (lab) => lab.evaluate((element) => element.experiment?.iteration);
export const messageOf = (lab) => lab.locator(".lab > [role=alert]");
export const button = (lab, name) => lab.getByRole("button", { name, exact: true });

export const give = (lab, config) =>
  lab.evaluate((element, config) => void Object.assign(element, { config }), config);

export async function enterStep(lab, step) {
  const box = lab.getByRole("spinbutton", { name: /^Step size/ });
  await box.fill(String(step));
  await box.press("Enter");
}

export function set(lab, name, value) {
  return lab.evaluate(
    (element, [name, value]) =>
      value === null ? element.removeAttribute(name) : element.setAttribute(name, value),
    [name, value],
  );
}

export async function expectDrawn(lab, plots = 2) {
  const drawn = async () => (await lab.evaluate(countColours)).filter((colours) => colours > 30).length;
  await expect.poll(drawn).toBe(plots);
}

/** The [red, green, blue] that most pixels of a screenshot have. The page decodes it. */
export async function commonestColour(part) {
  const png = await part.screenshot();
  return part.page().evaluate(async (base64) => {
    const bytes = Uint8Array.from(atob(base64), (mark) => mark.charCodeAt(0));
    const image = await createImageBitmap(new Blob([bytes]));
    const pen = new OffscreenCanvas(image.width, image.height).getContext("2d");
    pen.drawImage(image, 0, 0);
    const pixels = new Uint32Array(pen.getImageData(0, 0, image.width, image.height).data.buffer);
    const counts = new Map();
    for (const pixel of pixels) counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
    const [[commonest]] = [...counts].toSorted((a, b) => b[1] - a[1]);
    return [...new Uint8Array(Uint32Array.of(commonest).buffer, 0, 3)];
  }, png.toString("base64"));
}

/** In a strict project, with the declarations that they use checked too. */
export function expectCompiles(files, options = {}) {
  const strict = { strict: true, noEmit: true, skipLibCheck: false, types: [] };
  const compilerOptions = { ...strict, target: "es2022", module: "preserve", ...options };
  const project = test.info().outputPath("tsconfig.json");
  writeFileSync(project, JSON.stringify({ compilerOptions, files }));
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  const { status, stdout } = spawnSync(process.execPath, [tsc, "-p", project], { encoding: "utf8" });
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
}

export async function expectMoving(lab) {
  const from = await iterationOf(await ready(lab));
  await expect.poll(() => iterationOf(lab)).toBeGreaterThan(from);
}

/** Counted in frames, in each of which a running element would move. */
export async function expectResting(lab) {
  const moved = async () => {
    const from = await iterationOf(lab);
    await frames(lab.page());
    return (await iterationOf(lab)) - from;
  };
  await expect.poll(moved).toBe(0);
}
