// A browser that is too old gets a plain message. Each is played by Chromium without one feature.

import { distances, eventsOf, expect, NOISY, reference, SCRIPT, tag, test } from "./hosts/support.js";

const MESSAGE = /newer browser: Safari 16.4, Chrome 111, Firefox 121/;

const lacking = (word) => `{ const { supports } = CSS;
  CSS.supports = (...test) => !String(test).includes("${word}") && supports(...test) }`;

const BROWSERS = {
  "Safari 16.3": "delete window.DecompressionStream; delete window.CSSStyleSheet",
  "Chrome 110": lacking("color-mix"),
  "Firefox 120": lacking(":has"),
};

for (const [name, ageing] of Object.entries(BROWSERS)) {
  test(`one with the gaps of ${name} is told which browsers work`, async ({ page, host }) => {
    const lab = await host(`<script>${ageing}</script>${SCRIPT}${tag(NOISY)}`);
    await expect(lab.getByRole("alert")).toHaveText(MESSAGE);
    await expect(lab.getByRole("alert")).toBeVisible();
    await lab.evaluate((element) => element.play());
    await expect(lab.evaluate((element) => element.ready)).rejects.toThrow("newer browser");
    await expect.poll(() => eventsOf(page, "error")).toHaveLength(1);
  });
}

test("one without Uint8Array.fromBase64 runs all the same", async ({ host }) => {
  const lab = await host(`<script>delete Uint8Array.fromBase64</script>${SCRIPT}${tag(NOISY)}`);
  expect(await distances(lab, 50)).toEqual(reference(NOISY, 50));
});

test("one without WebAssembly SIMD is told so", async ({ host }) => {
  const ageing =
    'WebAssembly.instantiate = () => Promise.reject(new WebAssembly.CompileError("opcode 0xfd"))';
  const lab = await host(`<script>${ageing}</script>${SCRIPT}${tag(NOISY)}`);
  await expect(lab.getByText(/needs a browser with WebAssembly SIMD/)).toBeVisible();
});

test("one whose SIMD computes wrongly is told so, and shows no curve", async ({ host }) => {
  // Every f64x2.mul becomes f64x2.add.
  const ageing = `const { instantiate } = WebAssembly;
    WebAssembly.instantiate = (buffer, imports) => {
      const bytes = new Uint8Array(buffer);
      const isProduct = (at) => bytes[at - 1] === 0xfd && bytes[at] === 0xf2 && bytes[at + 1] === 1;
      return instantiate(bytes.map((byte, at) => (isProduct(at) ? 0xf0 : byte)), imports);
    }`;
  const lab = await host(`<script>${ageing}</script>${SCRIPT}${tag(NOISY)}`);
  await expect(lab.getByText(/got a known answer wrong/)).toBeVisible();
  await expect(lab.evaluate((element) => element.ready)).rejects.toThrow("Update the browser");
  await expect(lab.locator("canvas")).toHaveCount(0);
});

test("Chrome before 136 prints the legend's swatches", async ({ page, host }) => {
  await page.route("**/saddle-lab.js", async (route) => {
    const response = await route.fetch();
    const body = (await response.text()).replace(/(?<!-webkit-)print-color-adjust/g, "unknown");
    await route.fulfill({ response, body });
  });
  const lab = await host(SCRIPT + tag(NOISY));
  await page.emulateMedia({ media: "print" });
  await expect(lab.locator(".legend .swatch").first()).toHaveCSS("print-color-adjust", "exact");
});

for (const name of ["index.html", "gan.html"]) {
  test(`no style of ${name} is nested, which Chrome 111 and Safari 16.4 cannot read`, async ({ page }) => {
    await page.goto(name);
    const figure = page.locator("saddle-lab, saddle-gan").first();
    const selectors = await figure.evaluate(({ shadowRoot }) => {
      const within = (parent) => [...(parent.cssRules ?? [])].flatMap((rule) => [rule, ...within(rule)]);
      const rules = [...document.styleSheets, ...shadowRoot.adoptedStyleSheets].flatMap(within);
      const nesting = rules.filter((rule) => rule instanceof CSSStyleRule && rule.cssRules.length > 0);
      return nesting.map((rule) => rule.selectorText);
    });
    expect(selectors).toEqual([]);
  });
}

for (const name of ["index.html", "embed.html"]) {
  test(`one that cannot parse the script is told by the styles of ${name}`, async ({ page }) => {
    const notice = () =>
      page.locator("saddle-lab").evaluate((element) => {
        const { content, visibility } = getComputedStyle(element, "::before");
        return visibility === "visible" && content;
      });
    await page.route("**/saddle-lab.js", (route) => route.fulfill({ body: "" }));
    await page.goto(name);
    expect(String(await notice())).not.toMatch(MESSAGE);

    await page.route(/\.(css|html)$/, async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: (await response.text()).replaceAll(":has(", ":unknown(") });
    });
    await page.reload();
    expect(await notice()).toMatch(MESSAGE);
  });
}
