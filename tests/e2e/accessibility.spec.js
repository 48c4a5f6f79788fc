import { createRequire } from "node:module";
import { expect } from "@playwright/test";
import { test } from "./fixtures.js";
import { frames, openPage, openPlayground, swipe } from "./page.js";

const AXE = createRequire(import.meta.url).resolve("axe-core/axe.min.js");

async function expectClean(page, width) {
  const violations = await page.evaluate(async () =>
    (await axe.run()).violations.map(
      ({ id, nodes }) => `${id}: ${nodes.map((node) => node.target).join(" ")}`,
    ),
  );
  expect(violations).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
}

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 360],
]) {
  test.describe(`axe finds no violation, and nothing overflows, ${colorScheme} at ${width} px`, () => {
    test.use({ colorScheme, viewport: { width, height: 800 }, reducedMotion: "reduce" });

    test("in the playground, whichever group is open", async ({ page }) => {
      const lab = await openPlayground(page);
      await page.addScriptTag({ path: AXE });
      await lab.unfold("Pictures");
      await lab.tick("Bounds").check();
      await lab.enter("Noise in the gradient", -1);
      for (const group of ["Pictures", "Methods", "Game", "Run", "Numbers"]) {
        await lab.unfold(group);
        await expectClean(page, width);
      }
      await lab.getByText("Download", { exact: true }).click();
      await expect(lab.button("Config JSON")).toBeInViewport({ ratio: 1 });
      await expectClean(page, width);
    });

    for (const name of ["lesson", "paper", "games", "beyond", "gan"]) {
      test(`in ${name}.html`, async ({ page }) => {
        await openPage(page, `${name}.html`);
        await page.addScriptTag({ path: AXE });
        await expectClean(page, width);
      });
    }
  });
}

test("the plots follow the colour scheme", async ({ page }) => {
  const lab = await openPlayground(page);
  const corner = () =>
    lab
      .locator("canvas")
      .first()
      .evaluate((canvas) => canvas.getContext("2d").getImageData(0, 0, 1, 1).data[0]);
  await expect.poll(corner).toBe(255);
  await lab.button("Pause").click();
  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(corner).toBeLessThan(40);
});

test("with reduced motion nothing plays by itself, and a change shows its outcome at once", async ({
  page,
}) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  const lab = await openPlayground(page);
  await frames(page, 15);
  expect(await lab.iteration()).toBe(0);
  await lab.enter("Step size η", 0.2);
  await expect.poll(lab.iteration).toBe((await lab.config()).iterations);
  expect(await lab.evaluate((element) => element.playing)).toBe(false);
});

test("the keyboard reaches and moves the start, the transport and the sliders", async ({ page }) => {
  const lab = await openPlayground(page);
  const before = await lab.config();
  const tabTo = async (target) => {
    for (
      let presses = 0;
      presses < 30 && !(await target.evaluate((node) => node.matches(":focus")));
      presses++
    ) {
      await page.keyboard.press("Tab");
    }
    await expect(target).toBeFocused();
  };
  await tabTo(lab.getByRole("button", { name: /^Start point/ }));
  for (const key of ["ArrowLeft", "ArrowLeft", "ArrowUp"]) await page.keyboard.press(key);
  const { start } = await lab.config();
  expect([start.x[0] < before.start.x[0], start.y[0] > before.start.y[0]]).toEqual([true, true]);

  await tabTo(lab.button("Reset"));
  await page.keyboard.press("Space");
  expect(await lab.iteration()).toBe(0);
  await tabTo(lab.button("Game"));
  await page.keyboard.press("Enter");
  await tabTo(lab.getByRole("slider", { name: /^Dimension/ }));
  for (const [key, dimension] of [
    ["ArrowLeft", "1"],
    ["ArrowRight", "2"],
    ["ArrowUp", "3"],
    ["ArrowLeft", "2"],
  ]) {
    await page.keyboard.press(key);
    await expect(lab.box("Dimension d")).toHaveValue(dimension);
  }
});

test("the plots have a summary and a table", async ({ page }) => {
  const lab = await openPlayground(page, {
    seed: 1,
    iterations: 3,
    game: { matrix: [[1]] },
    methods: [{ step: 0.5 }],
  });
  await lab.seek(3);
  await expect(lab.getByRole("img").last()).toHaveAccessibleName(
    /from 2 at the start.*After 3 iterations: SEG is at 1.07/,
  );
  await lab.unfold("Numbers");
  await expect(lab.getByRole("row")).toHaveText(["IterationSEG", "02", "11.63", "31.07"]);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

  test("a finger drags the start, and scrolls the page from anywhere else on a plot", async ({ page }) => {
    const lab = await openPlayground(page);
    const before = await lab.config();
    await expect(lab.locator(".handle")).toBeVisible();
    const handle = await lab.locator(".handle").boundingBox();
    await swipe(page, [handle.x + 16, handle.y + 16], [-30, 30]);
    const dragged = await lab.config();
    expect(dragged.start.x[0]).toBeLessThan(before.start.x[0]);
    expect(await page.evaluate(() => scrollY)).toBe(0);

    const plot = await lab.locator("canvas").first().boundingBox();
    await swipe(page, [plot.x + 90, plot.y + plot.height - 60], [0, -120]);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(50);
    expect(await lab.config()).toEqual(dragged);
  });
});
