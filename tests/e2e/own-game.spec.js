import { writeFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { test } from "./fixtures.js";
import { openPlayground } from "./page.js";

const file = (name, buffer) => ({ name, mimeType: "text/plain", buffer: Buffer.from(buffer) });

async function openPanel(page) {
  const lab = await openPlayground(page);
  await lab.unfold("Game");
  return lab;
}

test("a typed game runs, with its means and start", async ({ page }) => {
  const lab = await openPanel(page);
  const entries = { "Matrix B": "2 1\n0 3", gx: "1, 9", gy: "4 5", "Start x": "0 0", "Start y": "[1, −1]" };
  for (const [name, text] of Object.entries(entries)) await lab.getByLabel(name, { exact: true }).fill(text);
  await lab.button("Run this game").click();
  await expect.poll(async () => (await lab.config()).start).toEqual({ x: [0, 0], y: [1, -1] });
  const equilibrium = await lab.evaluate(({ experiment }) => [...experiment.equilibrium()]);
  expect(equilibrium.map((value) => Number(value.toFixed(9)))).toEqual([-2, -1, 1, -3]);
  await expect(lab.locator(".own-game")).toContainText("2 × 2, of rank 2");
});

test("a picked spreadsheet export and a dropped file replace the game", async ({ page }) => {
  const lab = await openPanel(page);
  const spreadsheet = Buffer.from("\ufeff;a;b;c\r\nr;1,5;0;2\r\ns;0;−2,25;1\r\n", "utf16le");
  await lab.getByLabel("Open a matrix file").setInputFiles(file("game.csv", spreadsheet));
  await expect(lab.getByLabel("Matrix of payoffs")).toHaveValue("\ta\tb\tc\nr\t1.5\t0\t2\ns\t0\t-2.25\t1");
  await lab.getByRole("radio", { name: "A bilinear game" }).check();
  await lab.button("Run this game").click();
  await expect(lab.getByLabel("Matrix B")).toHaveValue("1.5 0 2\n0 -2.25 1");

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["array([[4., 1.],\n       [2., 5.]])"], "game.txt"));
    return transfer;
  });
  await lab.locator(".own-game").dispatchEvent("drop", { dataTransfer });
  await expect.poll(async () => (await lab.config()).game.matrix.flat()).toEqual([4, 1, 2, 5]);
});

test("bad input gets its line and cause, and the game and the text stay", async ({ page }) => {
  const lab = await openPanel(page);
  const before = await lab.config();
  const matrix = lab.getByLabel("Matrix B");
  for (const [text, words] of [
    ["1 2\n3 4\n5", /Line 3/],
    ["1 2\n3 <b>x", /Line 2.*<b>x/],
    ["0 0\n0 0", /game.matrix is zero/],
  ]) {
    await matrix.fill(text);
    await lab.button("Run this game").click();
    await expect(matrix).toHaveAccessibleDescription(words);
    await expect(matrix).toHaveValue(text);
  }
  await matrix.fill("1 2\n3 4");
  await lab.getByLabel("gx", { exact: true }).fill("1 2 3");
  await lab.button("Run this game").click();
  await expect(lab.getByLabel("gx", { exact: true })).toHaveAccessibleDescription(/a list of 2 numbers/);
  // From the disk, since Playwright takes seconds to send such a buffer.
  const big = test.info().outputPath("big.csv");
  writeFileSync(big, Buffer.alloc(17 * 2 ** 20));
  await lab.getByLabel("Open a matrix file").setInputFiles(big);
  await expect(matrix).toHaveAccessibleDescription("big.csv is larger than the limit of 16 MB.");
  expect(await lab.config()).toEqual(before);
});
