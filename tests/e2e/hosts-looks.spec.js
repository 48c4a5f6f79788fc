// The element takes its theme, its background and its width from the page round it.

import { commonestColour, expect, expectDrawn, NOISY, ready, SCRIPT, tag, test } from "./hosts/support.js";

const FIGURE = tag(NOISY, 'controls="basic"');

/** By the corner of a plot, so that it is the drawing that is judged. */
async function expectTheme(lab, theme) {
  const corner = (canvas) => canvas.getContext("2d").getImageData(1, 1, 1, 1).data;
  const shown = async () => {
    const { 0: red, 3: alpha } = await lab.locator("canvas").first().evaluate(corner);
    return alpha === 255 && (red < 128 ? "dark" : "light");
  };
  await expect.poll(shown).toBe(theme);
  await expect(lab.locator(".lab")).toHaveCSS("color-scheme", theme);
}

for (const [system, other] of [
  ["light", "dark"],
  ["dark", "light"],
]) {
  test.describe(`on a ${system} system, theme=auto`, () => {
    test.use({ colorScheme: system });

    test("follows the page's own switch, and the system where it sets none", async ({ page, host }) => {
      const lab = await host(`<style>[data-theme=dark] { color-scheme: dark }
        [data-theme=light] { color-scheme: only light } [data-theme=both] { color-scheme: dark light }</style>
        <script>document.documentElement.dataset.theme = "${other}"</script>${SCRIPT}${FIGURE}`);
      await expectTheme(lab, other);
      for (const [choice, theme] of [
        [system, system],
        [other, other],
        ["both", system],
        [other, other],
        ["none", system],
      ]) {
        await page.evaluate((choice) => document.documentElement.setAttribute("data-theme", choice), choice);
        await expectTheme(lab, theme);
      }
      await page.emulateMedia({ colorScheme: other });
      await expectTheme(lab, other);
    });

    test("follows a switch made of CSS alone, on a part of the page", async ({ page, host }) => {
      await host(`<style>#switch:checked ~ aside { color-scheme: ${other} }</style>
        <input type="checkbox" id="switch"><aside>${FIGURE}</aside>${SCRIPT}`);
      const lab = page.locator("saddle-lab");
      await expectTheme(lab, system);
      await page.locator("#switch").check();
      await expectTheme(lab, other);
    });

    test("follows a <meta>, and gives way to a theme of the element's own", async ({ page, host }) => {
      const lab = await host(SCRIPT + FIGURE);
      await expectTheme(lab, system);
      const meta = `<meta name="color-scheme" content="${other}">`;
      await page.evaluate((meta) => document.head.insertAdjacentHTML("beforeend", meta), meta);
      await expectTheme(lab, other);
      await lab.evaluate((element, theme) => element.setAttribute("theme", theme), system);
      await expectTheme(lab, system);
    });
  });
}

test.describe("on a cream page", () => {
  const CREAM = [246, 231, 200];

  for (const [background, expected] of [
    ["transparent", CREAM],
    ["rgba(0, 0, 0, 0.04)", CREAM.map((channel) => 0.96 * channel)],
    ["#0000ff40", [0.75 * 246, 0.75 * 231, 0.75 * 200 + 0.25 * 255]],
    ["no-such-colour", [255, 255, 255]],
  ]) {
    test(`a background of ${background} is one coat, in the plots as round them`, async ({ host }) => {
      const lab = await host(`<style>body { background: rgb(${CREAM}) }</style>${SCRIPT}${FIGURE}`);
      await expectDrawn(await ready(lab));
      await lab.evaluate(
        (element, colour) => element.style.setProperty("--saddle-background", colour),
        background,
      );
      for (const part of [".convergence canvas", ".sliders"]) {
        const miss = async () => {
          const colour = await commonestColour(lab.locator(part).first());
          return Math.max(...expected.map((channel, index) => Math.abs(channel - colour[index])));
        };
        await expect.poll(miss).toBeLessThan(2.5);
      }
    });
  }
});

const WRAPPERS = {
  "a centred <figure>": `<div style="display: flex; justify-content: center"><figure>${FIGURE}</figure></div>`,
  "a centred grid item": `<div style="display: grid; place-items: center"><div>${FIGURE}</div></div>`,
  "an inline block": `<span style="display: inline-block">${FIGURE}</span>`,
  "a float": `<div style="float: right">${FIGURE}</div>`,
  "a table cell": `<table><tr><td>${FIGURE}<td>${"a b c ".repeat(400)}</table>`,
  "a dialog": `<dialog open>${FIGURE}</dialog>`,
};

for (const [name, markup] of Object.entries(WRAPPERS)) {
  test(`in ${name} it has a usable width, and fits a phone`, async ({ page, host }) => {
    const lab = await ready(await host(SCRIPT + markup));
    await expectDrawn(lab);
    for (const width of [1280, 390]) {
      await page.setViewportSize({ width, height: 800 });
      await expect.poll(async () => (await lab.boundingBox()).width).toBeGreaterThanOrEqual(300);
      await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    }
  });
}

test("it still fills a wide container, and keeps within a narrow one", async ({ page, host }) => {
  await host(`${SCRIPT}<div style="width: 1100px">${FIGURE}</div><div style="width: 240px">${FIGURE}</div>
    <div style="display: flex; width: 500px">${FIGURE}${FIGURE}</div>`);
  await ready(page.locator("saddle-lab").last());
  const widths = await page.locator("saddle-lab").evaluateAll((labs) => labs.map((lab) => lab.offsetWidth));
  expect(widths).toEqual([1100, 240, 250, 250]);
});
