// The element on the pages that people put it on.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { dist } from "../../scripts/build/all.mjs";
import { root } from "../../scripts/lib/run.mjs";
import { encodeLink } from "../../www/sharing/link.ts";
import {
  button,
  configOf,
  DEFAULT_PRESET,
  distances,
  ENDLESS,
  eventsOf,
  expect,
  expectDrawn,
  expectMoving,
  expectResting,
  fragment,
  frames,
  iterationOf,
  messageOf,
  NOISY,
  onDisk,
  preset,
  ready,
  reference,
  SCRIPT,
  swipe,
  tag,
  test,
} from "./hosts/support.js";

const read = (name) => readFileSync(new URL(`hosts/${name}`, import.meta.url), "utf8");

async function expectWorking(lab, config, plots = 2) {
  await expectDrawn(await ready(lab), plots);
  await button(lab, "Reset").click();
  await button(lab, "Step").click();
  expect(await distances(lab)).toEqual(reference(config, 1));
  expect(await distances(lab, 200)).toEqual(reference(config, 200));
  await expect(messageOf(lab)).toBeEmpty();
}

test.describe("from a disk, with no network", () => {
  test.use({ offline: true });

  test("two lines of HTML are enough", async ({ page }) => {
    const requests = [];
    page.on("request", (request) => requests.push(request.url().split("/").at(-1)));
    await page.goto(
      onDisk(`${SCRIPT}\n<saddle-lab preset="figure-1a" controls="basic" autoplay></saddle-lab>`),
    );
    const lab = page.locator("saddle-lab");
    await expect.poll(() => iterationOf(lab)).toBeGreaterThan(0);
    await expectWorking(lab, preset("figure-1a"));
    expect(requests).toEqual(["post.html", "saddle-lab.js"]);
  });

  test("the site opens, and keeps its setup in the address", async ({ page }) => {
    const failures = [];
    page.on("requestfailed", (request) => failures.push(request.url()));
    await page.goto(pathToFileURL(join(dist, "index.html")).href);
    await expectWorking(page.locator("saddle-lab").first(), preset(DEFAULT_PRESET), 3);
    await expect(page).toHaveURL(new RegExp(`#preset=${DEFAULT_PRESET}$`));
    expect(failures).toEqual([]);
  });

  test("its pages link to the first by name", async ({ page }) => {
    await page.goto(pathToFileURL(join(dist, "paper.html")).href);
    await page.getByRole("link", { name: "The rivals", exact: true }).click();
    await expect(page).toHaveURL(/\/index\.html#preset=rivals$/);
    await expectWorking(page.locator("saddle-lab").first(), preset("rivals"), 3);
  });
});

test("the script is ASCII, so the page's encoding does not matter", async ({ host }) => {
  expect(readFileSync(join(dist, "saddle-lab.js")).every((byte) => byte < 128)).toBe(true);
  const lab = await host(SCRIPT + tag(NOISY), {
    headers: { "content-type": "text/html; charset=shift_jis" },
  });
  await expect(lab.getByLabel("Step size η, slider")).toBeVisible();
});

for (const sandbox of ["", 'sandbox="allow-scripts"']) {
  test(`embed.html runs a link in an <iframe ${sandbox}>`, async ({ page, host }) => {
    await host(
      `<iframe ${sandbox} src="embed.html${fragment(NOISY)}&controls=full&theme=dark" width="900" height="760"></iframe>`,
    );
    const lab = page.frameLocator("iframe").locator("saddle-lab");
    await expectWorking(lab, NOISY);
    await expect(lab).toHaveAttribute("theme", "dark");
    await button(lab, "Run").click();
    await button(lab, "New seed").click();
    expect((await configOf(lab)).seed).not.toBe(NOISY.seed);
    await button(lab, "Copy link").click();
    await expect(lab.getByLabel("Text to copy")).toHaveValue(/embed\.html#config=/);
  });
}

test("the script runs inline, in a sandboxed frame that has no address", async ({ page, host }) => {
  const markup = `<script>${readFileSync(join(dist, "saddle-lab.js"))}</script>${tag(NOISY, "address")}`
    .replaceAll("&", "&amp;")
    .replaceAll('"', "&quot;");
  await host(`<iframe sandbox="allow-scripts" srcdoc="${markup}" width="900" height="760"></iframe>`);
  await expectWorking(page.frameLocator("iframe").locator("saddle-lab"), NOISY);
});

test("a frame that is out of view rests", async ({ page, host }) => {
  await host(
    `<div style="height: 3000px"></div><iframe src="embed.html${fragment(ENDLESS)}&speed=500"></iframe>`,
  );
  const lab = await ready(page.frameLocator("iframe").locator("saddle-lab"));
  await frames(page);
  expect(await iterationOf(lab)).toBe(0);
  await page.locator("iframe").scrollIntoViewIfNeeded();
  await expectMoving(lab);
});

test.describe("a strict Content-Security-Policy", () => {
  const policy = (more) => ({
    headers: {
      "content-security-policy": `default-src 'none'; script-src 'self' ${more}; img-src data:; require-trusted-types-for 'script'`,
    },
  });

  test("with 'wasm-unsafe-eval' is never violated", async ({ page, host }) => {
    await page.addInitScript(() => {
      window.violations = [];
      addEventListener("securitypolicyviolation", (event) => violations.push(event.effectiveDirective));
    });
    const lab = await host(SCRIPT + tag(NOISY, "address"), policy("'wasm-unsafe-eval'"));
    await expectWorking(lab, NOISY);
    await expect(lab.locator(".lab")).toHaveCSS("font-size", "14px");
    await expect(lab.locator(".handles > button").first()).toBeVisible();
    for (const panel of await lab.locator(".handles > button").all()) await panel.click();
    for (const name of ["Convergence PNG", "Trajectory SVG", "Curves CSV"]) {
      await lab.getByText("Download", { exact: true }).click();
      await Promise.all([page.waitForEvent("download"), button(lab, name).click()]);
    }
    await frames(page);
    expect(await page.evaluate(() => violations)).toEqual([]);
  });

  test("without it gets a message that says what to allow", async ({ page, host }) => {
    const lab = await host(SCRIPT + tag(NOISY), policy(""));
    await expect(messageOf(lab)).toContainText("Add 'wasm-unsafe-eval' to its script-src");
    await expect(messageOf(lab)).toBeVisible();
    await expect(lab.evaluate((element) => element.ready)).rejects.toThrow("wasm-unsafe-eval");
    await expect(lab.evaluate((element) => element.seek(3))).rejects.toThrow("wasm-unsafe-eval");
    expect(await eventsOf(page, "error")).toHaveLength(1);
  });
});

test("the script may be included twice", async ({ page, host }) => {
  const other = { ...NOISY, seed: 5 };
  await host(SCRIPT + tag(NOISY, 'controls="basic"') + SCRIPT + tag(other, 'controls="basic"'));
  await expectWorking(page.locator("saddle-lab").first(), NOISY);
  await page.locator("saddle-lab").last().scrollIntoViewIfNeeded();
  await expectWorking(page.locator("saddle-lab").last(), other);
});

test("a hostile style sheet changes no pixel", async ({ host }) => {
  const picture = async (style) => {
    const place = 'style="position: absolute; left: 0; top: 0; width: 900px; --saddle-radius: 0"';
    const lab = await host(`<style>${style}</style>${SCRIPT}${tag(NOISY, `controls="basic" ${place}`)}`);
    await distances(lab, 400);
    await expectDrawn(lab);
    await frames(lab.page());
    // Whole rows only: the host's own background shows through a part of one.
    const box = await lab.boundingBox();
    return lab.page().screenshot({ clip: { ...box, height: Math.floor(box.height) - 1 } });
  };
  expect((await picture(read("hostile.css"))).equals(await picture(""))).toBe(true);
});

test("typing in a control is not taken for a notebook's shortcuts", async ({ page, host }) => {
  // As Jupyter does, it listens first and looks for its mark from the target upward.
  const notebook = `<script>shortcuts = []; document.addEventListener("keydown", ({ target, key }) =>
    target.closest("[data-lm-suppress-shortcuts]") || shortcuts.push(key), true)</script>`;
  const lab = await ready(await host(notebook + SCRIPT + tag(NOISY)));
  await lab.getByLabel("Step size η", { exact: true }).press("1");
  await page.evaluate(() => document.activeElement.blur());
  await page.keyboard.press("x");
  expect(await page.evaluate(() => shortcuts)).toEqual(["x"]);
});

test.describe("a reveal.js deck", () => {
  const PLANAR = { ...ENDLESS, game: { matrix: [[1]], stdG: 0.1 } };
  const slide = (page) => page.evaluate(() => Reveal.getIndices().h);

  async function openDeck({ page, host }, options, hash = "") {
    await page.route("**/reveal/**", (route) =>
      route.fulfill({
        path: join(root, "node_modules/reveal.js/dist", route.request().url().split("/reveal/")[1]),
      }),
    );
    const figure = tag(PLANAR, 'controls="basic" autoplay speed="200"');
    const lab = await host(read("deck.html").replace("<!-- figure -->", figure), { hash });
    await page.evaluate((options) => Reveal.initialize({ hash: true, ...options }).then(() => {}), options);
    return ready(lab);
  }

  // A fade keeps the neighbouring slides in place, and only makes them transparent.
  for (const transition of ["slide", "fade"]) {
    test(`runs a figure only while its slide is shown (${transition})`, async ({ page, host }) => {
      const lab = await openDeck({ page, host }, { transition });
      await expectResting(lab);
      await page.keyboard.press("ArrowRight");
      await expectMoving(lab);
      await expectDrawn(lab);
      await page.keyboard.press("ArrowRight");
      await expectResting(lab);
      await expect(lab).toHaveJSProperty("playing", true);
    });
  }

  test("does not let a figure on a hidden slide take clicks", async ({ page, host }) => {
    const lab = await openDeck({ page, host }, { transition: "none" });
    const { x, y } = await lab.getByTitle("Pause").boundingBox();
    await page.mouse.click(x + 5, y + 5);
    await expect(lab).toHaveJSProperty("playing", true);
  });

  test("keeps its keys, but for those that a control uses", async ({ page, host }) => {
    const lab = await openDeck({ page, host }, { transition: "none" }, "#/1");
    await button(lab, "Pause").press("Space");
    await expect(lab).toHaveJSProperty("playing", false);
    await lab.getByLabel("Step size η, slider").focus();
    for (let notch = 0; notch < 4; notch++) await page.keyboard.press("ArrowRight");
    await expect.poll(async () => (await configOf(lab)).methods[0].step).toBeGreaterThan(0.1);
    expect(await slide(page)).toBe(1);
    await button(lab, "Play").press("ArrowRight");
    expect(await slide(page)).toBe(2);
    await expect(page).toHaveURL(/#\/2$/);
  });

  test("opens a copied link at the figure's slide, with its run", async ({ page, host }) => {
    const config = { ...PLANAR, seed: 3 };
    const lab = await openDeck(
      { page, host },
      {},
      encodeLink({ config, figure: 1, attributes: [] }, 1e6, "#/1"),
    );
    expect([await slide(page), (await configOf(lab)).seed]).toEqual([1, 3]);
  });

  test("when scaled up, has sharp plots and a start that follows the pointer", async ({ page, host }) => {
    const lab = await openDeck(
      { page, host },
      { transition: "none", width: 760, height: 560, margin: 0 },
      "#/1",
    );
    expect(await page.evaluate(() => Reveal.getScale())).toBeGreaterThan(1.4);
    await expectDrawn(lab);
    const sharpness = (canvas) => canvas.width / canvas.getBoundingClientRect().width;
    await expect.poll(() => lab.locator("canvas").first().evaluate(sharpness)).toBeCloseTo(1, 1);

    await lab.evaluate((element) => element.reset());
    await frames(page);
    const centre = async () => {
      const { x, y, width, height } = await lab.getByRole("button", { name: /^Start point/ }).boundingBox();
      return [x + width / 2, y + height / 2];
    };
    const [x, y] = await centre();
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x - 60, y + 40, { steps: 3 });
    const miss = async () => centre().then(([atX, atY]) => Math.hypot(atX - x + 60, atY - y - 40));
    await expect.poll(miss).toBeLessThan(3);
  });

  test.describe("on a touch screen", () => {
    test.use({ hasTouch: true });

    test("does not take a drag on a slider for a swipe", async ({ page, host }) => {
      const lab = await openDeck({ page, host }, { transition: "none" }, "#/1");
      const swipeLeft = (x, y) => swipe(page, [x, y], [-120, 0]).then(() => frames(page));
      const { x, y, width, height } = await lab.getByLabel("Step size η, slider").boundingBox();
      await swipeLeft(x + 0.9 * width, y + height / 2);
      expect(await slide(page)).toBe(1);
      await swipeLeft(640, 6);
      await expect.poll(() => slide(page)).toBe(2);
    });
  });
});
