// A table of the reader's own on the games' page, and its exact answer.

import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { expect } from "@playwright/test";
import { test } from "./fixtures.js";
import { watchWorkers } from "./hosts/workers.js";
import { openPage } from "./page.js";

const AXE = createRequire(import.meta.url).resolve("axe-core/axe.min.js");
const FIGURE =
  '<script src="saddle-lab.js"></script><saddle-lab preset="rock-paper-scissors" controls="entry share"';

function partsOf(lab) {
  const answer = lab.getByRole("group", { name: "Answer", exact: true });
  return {
    lab,
    answer,
    box: lab.getByLabel("Matrix of payoffs"),
    costs: lab.getByRole("checkbox", { name: /^These are costs/ }),
    mix: (player) => answer.getByRole("list", { name: player }).getByRole("listitem"),
    game: () => lab.evaluate((element) => element.config.game),
  };
}

const openFigure = async (host, attributes = "") =>
  partsOf(await host(`${FIGURE} ${attributes}></saddle-lab>`));

/** Runs in the page: the texts of the parts that are cut off, or reach out of the panel. */
function clipped(panel) {
  const { left, right, bottom } = panel.getBoundingClientRect();
  const isClipped = (node) => {
    const box = node.getBoundingClientRect();
    const isCut = node.scrollWidth > node.clientWidth + 1 || node.scrollHeight > node.clientHeight + 3;
    return box.width > 0 && (isCut || box.left < left || box.right > right || box.bottom > bottom);
  };
  return [...panel.querySelectorAll("*")].filter(isClipped).map((node) => node.textContent);
}

for (const [colorScheme, viewport] of [
  ["light", { width: 1280, height: 800 }],
  ["dark", { width: 390, height: 844 }],
]) {
  test(`at ${viewport.width} px the link leads to the box, and a paste is answered in view`, async ({
    page,
  }) => {
    await page.setViewportSize(viewport);
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await openPage(page, "games.html");
    const { lab, box, answer, mix, game } = partsOf(page.locator("#your-own saddle-lab"));
    await page.getByRole("link", { name: "Paste a table of your own" }).click();
    await expect(box).toBeFocused();
    await page.keyboard.insertText("1 0 0\n0 2 0\n0 0 1000");
    // In a diagonal game each strategy is played in inverse proportion to its payoff.
    await expect(mix("Row player")).toHaveText([
      "1 66.62% 1000/1501",
      "2 33.31% 500/1501",
      "3 0.0666% 1/1501",
    ]);
    await expect(box).toBeInViewport({ ratio: 1 });
    await expect(mix("Column player").last()).toBeInViewport({ ratio: 1 });
    await expect.poll(async () => (await game()).payoffs[2]).toEqual([0, 0, 1000]);
    const [panel, plot] = [await answer.boundingBox(), await lab.locator("canvas").boundingBox()];
    expect(plot.y).toBeGreaterThan(panel.y + panel.height);

    await box.fill(`,${"a_very_long_name_".repeat(4)},b\nr,3,-1\ns,-2,1\n${"a long name ".repeat(6)},-9,-9`);
    await expect(answer).toContainText("= 1/7");
    await page
      .locator("#kuhn-poker")
      .getByRole("button", { name: /^Show \d+/ })
      .first()
      .click();
    for (const panel of await page.locator(".answer, .reached").filter({ visible: true }).all())
      expect(await panel.evaluate(clipped)).toEqual([]);
    await page.addScriptTag({ path: AXE });
    expect((await page.evaluate(() => axe.run("#your-own, #kuhn-poker"))).violations).toEqual([]);
  });
}

test("hard tables get their exact answers, with what unused strategies would lose", async ({ host }) => {
  const { box, answer, mix } = await openFigure(host);
  // Both by the 2 × 2 formula, without the last row.
  await box.fill("0.5 0.8\n0.7 0.4\n-1e6 -1e6");
  await expect(answer).toContainText("Value 0.6 = 3/5");
  await expect(answer).toContainText("This is the only equilibrium.");
  await box.fill("3 -1\n-2 1\n-1e14 -1e14");
  await expect(mix("Row player")).toHaveText(["1 42.86% 3/7", "2 57.14% 4/7", "3 0% would lose 1e14"]);
  await expect(answer).toContainText("secures at least 1/7, and the column player pays at most 1/7.");

  await box.fill(
    ",Ash,Birch,Cedar,Elm\nAsh,5,6.2,4.5,4.3001\nBirch,3.8,5,6.5,4.7\nCedar,5.5,3.5,5,6\nElm,5.6999,5.3,4,5",
  );
  // Against that mix Elm wins (15 × 0.6999 + 5 × 0.3 − 12)/32 = −0.0015/32 more than the value.
  await expect(mix("Both players")).toHaveText([
    "Ash 46.88% 15/32",
    "Birch 15.63% 5/32",
    "Cedar 37.50% 3/8",
    "Elm 0% would lose 0.0000469",
  ]);
  await expect(answer.getByRole("list")).toHaveCount(1);

  await box.fill(",a,b,c,d\na,0,0,1,-1\nb,0,0,1,-1\nc,-1,-1,0,2\nd,1,1,-2,0");
  const twin = "25.00% 1/4 0% to 50%";
  await expect(mix("Both players")).toHaveText([`a ${twin}`, `b ${twin}`, "c 25.00% 1/4", "d 25.00% 1/4"]);
  await expect(answer).toContainText("Other equilibria exist");
});

test("half-typed text marks the answer as outdated, and leaves the game", async ({ host }) => {
  const { lab, box, answer, game } = await openFigure(host);
  await expect(answer).toContainText("paper 50.00%");
  const before = await game();
  await box.fill("1 2\n3");
  const warning = lab.getByText("This answer is for the last table");
  await expect(warning).toBeVisible();
  expect(await game()).toEqual(before);
  await box.fill("1 2\n3 4");
  await expect(warning).toBeHidden();
  await expect(answer).toContainText("Value 3");
});

test("costs in percent are answered as such, and the link and the CSV keep that", async ({ page, host }) => {
  const { lab, box, costs, answer, mix, game } = await openFigure(host, "address");
  await box.fill("cost,dry,wet,storm\nroad,2%,6%,7%\nrail,5%,3%,9%");
  await expect(answer).toContainText("Value 4%");
  await costs.check();
  // The storm is the worst for either, and the road is cheaper in it.
  const expectAnswer = async () => {
    await expect(mix("Row player")).toHaveText(["road 100.00%", "rail 0% would cost 2 points more"]);
    await expect(answer).toContainText("The row player pays at most 7%");
  };
  await expectAnswer();
  await expect.poll(game).toMatchObject({ costs: true, percent: true });
  await expect(page).toHaveURL(/costs/);

  await page.reload();
  await expectAnswer();
  await expect(costs).toBeChecked();
  await expect(box).toHaveValue(/road\t2%\t6%\t7%/);
  const saving = page.waitForEvent("download");
  await lab.getByRole("button", { name: "Answer CSV" }).click();
  const csv = await readFile(await (await saving).path(), "utf8");
  expect(csv).toMatch(/^\ufeffquantity,player,strategy,number\n/);
  expect(csv).toContain("value_at_least,column,,0.07\nvalue_at_most,row,,0.07\n");
});

test("a small table is answered on this thread, and a large one in a Worker", async ({ page, host }) => {
  await watchWorkers(page);
  const { box, answer, mix } = await openFigure(host);
  const identity = (side) =>
    Array.from({ length: side }, (_, i) => Array.from({ length: side }, (_, j) => +(i === j)).join(" ")).join(
      "\n",
    );
  await page.evaluate(() => void Object.assign(pool, { isHeld: true }));
  await box.fill(identity(50));
  await expect(answer).toContainText("Value 0.02");
  await box.fill(identity(80));
  await expect(answer).toHaveText("Solving…", { useInnerText: true });
  await page.evaluate(() => pool.release());
  await expect(answer).toContainText("Value 0.0125");
  await answer.getByRole("button", { name: "Show 68 more" }).first().click();
  await expect(mix("Row player")).toHaveCount(80);
});

test("with forced colours the bars still show", async ({ page, host }) => {
  await page.emulateMedia({ forcedColors: "active" });
  const { mix } = await openFigure(host);
  const bar = await mix("Both players")
    .nth(1)
    .evaluate((line) => {
      const { width, backgroundColor } = getComputedStyle(line.querySelector(".bar"));
      const isGround = backgroundColor.includes("255, 255, 255") || backgroundColor.endsWith(", 0)");
      return { share: Number.parseFloat(width) / line.clientWidth, isGround };
    });
  expect(bar).toEqual({ share: expect.closeTo(0.5), isGround: false });
});
