import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";

export const fragment = (config) => `#config=${encodeURIComponent(JSON.stringify(config))}`;

/** The site's first element, and what tests ask of it. */
export async function openPlayground(page, setup) {
  await page.goto(`./${typeof setup === "object" ? fragment(setup) : (setup ?? "")}`);
  const lab = page.locator("saddle-lab").first();
  await lab.evaluate((element) => element.ready);
  return Object.assign(lab, {
    button: (name) => lab.getByRole("button", { name, exact: true }),
    box: (name) => lab.getByRole("spinbutton", { name, exact: true }),
    tick: (name) => lab.getByRole("checkbox", { name, exact: true }),
    /** Opens one of the groups of controls, which closes the others. */
    async unfold(title) {
      if ((await lab.button(title).getAttribute("aria-expanded")) === "false")
        await lab.button(title).click();
    },
    iteration: () => lab.evaluate((element) => element.experiment.iteration),
    config: () => lab.evaluate((element) => element.config),
    seek: (iteration) => lab.evaluate((element, target) => element.seek(target), iteration),
    distances: () =>
      lab.evaluate(({ experiment }) =>
        Array.from({ length: experiment.methodCount }, (_, i) => experiment.distance(i)),
      ),
    picture: async (plot) => {
      await frames(page, 3);
      return lab.locator(`.${plot} canvas`).evaluate((canvas) => canvas.toDataURL());
    },
    async enter(name, value) {
      await lab.box(name).fill(String(value));
      await lab.box(name).press("Enter");
    },
    /** What one of the buttons for sharing puts on the clipboard. */
    async copied(name) {
      await lab.button(name).click();
      await expect(lab.getByRole("group", { name: "Share" })).toContainText("Copied.");
      return page.evaluate(() => navigator.clipboard.readText());
    },
    async download(name) {
      await lab.getByText("Download", { exact: true }).click();
      const [download] = await Promise.all([page.waitForEvent("download"), lab.button(name).click()]);
      return readFile(await download.path());
    },
  });
}

/** Any page of the site, once its figures and fonts are ready. */
export async function openPage(page, address) {
  await page.goto(address);
  await page.evaluate(() => {
    const figures = [...document.querySelectorAll("saddle-lab")];
    return Promise.all([document.fonts.ready, ...figures.map((figure) => figure.ready)]);
  });
}

export function frames(page, count = 6) {
  return page.evaluate(async (left) => {
    for (; left > 0; left--) await new Promise(requestAnimationFrame);
  }, count);
}

/** With one finger, on a page that has touch. */
export async function swipe(page, [x, y], [across, down]) {
  const screen = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => screen.send("Input.dispatchTouchEvent", { type, touchPoints });
  await touch("touchStart", { x, y });
  for (let part = 1; part <= 6; part++) {
    await touch("touchMove", { x: x + (across * part) / 6, y: y + (down * part) / 6 });
    await frames(page, 1);
  }
  await touch("touchEnd");
}

/** A number as the page writes it, such as −1,230 or 4.5 × 10⁻⁷. */
export function numberIn(text) {
  const [digits, raised = "⁰"] = text.replace(/[,%]/g, "").replace("−", "-").split(" × 10");
  const exponent = [...raised].map((mark) => "0123456789-"["⁰¹²³⁴⁵⁶⁷⁸⁹⁻".indexOf(mark)]).join("");
  return Number(`${digits}e${exponent}`);
}
