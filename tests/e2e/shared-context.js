// Gives each test a new page in a renderer that is already warm.
//
// A new context starts a process, and compiles the script and the wasm again, which takes longer than many tests do.
// The product stores nothing in the browser, so a new page is as clean. A test that needs another device, or no
// network, gets a context of its own.

import { test as base } from "@playwright/test";

/** Runs in a page that stays open. V8 shares a module's compiled code within a process for as long as one holds it. */
async function holdModules() {
  const figure = document.querySelector("saddle-lab");
  await figure.ready;
  figure.remove();
  window.gan = await WebAssembly.compileStreaming(fetch("gan.wasm"));
}

async function openWarmContext(browser, baseURL) {
  const context = await browser.newContext({ baseURL });
  const holder = await context.newPage();
  await holder.goto("embed.html");
  await holder.evaluate(holdModules);
  return { context, holder };
}

export const test = base.extend({
  warm: [
    async ({ browser }, use, { project }) => {
      const warm = await openWarmContext(browser, project.use.baseURL);
      await use(warm);
      await warm.context.close();
    },
    // Set up on demand, it would take the options of whichever test came first.
    { scope: "worker", auto: true },
  ],

  context: async ({ browser, warm, hasTouch, isMobile, deviceScaleFactor, offline, permissions }, use) => {
    if (hasTouch || isMobile || deviceScaleFactor || offline) {
      const own = await browser.newContext();
      await use(own);
      await own.close();
      return;
    }
    const { context, holder } = warm;
    if (permissions) await context.grantPermissions(permissions);
    await use(context);
    const opened = context.pages().filter((page) => page !== holder);
    await Promise.all(opened.map((page) => page.close()));
    await context.unrouteAll();
    await context.clearPermissions();
  },

  page: async ({ page, viewport, colorScheme, reducedMotion }, use) => {
    await page.setViewportSize(viewport);
    await page.emulateMedia({ colorScheme, reducedMotion });
    await use(page);
  },
});
