// The `test` of the browser tests, with what it sets up for each.

import { expect } from "@playwright/test";
import { test as base } from "./shared-context.js";

export const html = (body) =>
  `<!doctype html><html lang="en"><title>Host</title><link rel="icon" href="data:,"><body>${body}`;

/** Runs in the page before its own scripts. The events do not bubble, so they are captured. */
function recordEvents() {
  window.events = [];
  for (const type of ["progress", "finish", "error", "change"]) {
    const record = ({ target, detail }) =>
      target.localName === "saddle-lab" && window.events.push({ type, id: target.id, ...detail });
    document.addEventListener(type, record, true);
  }
}

export const eventsOf = (page, type) =>
  page.evaluate((type) => window.events.filter((event) => event.type === type), type);

export const test = base.extend({
  /** Records the element's events, and fails on an uncaught error or a request that leaves the site's folder. */
  page: async ({ page, baseURL }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => {
      if (/^http/.test(request.url()) && !request.url().startsWith(baseURL)) faults.push(request.url());
    });
    await page.addInitScript(recordEvents);
    await use(page);
    expect(faults).toEqual([]);
  },
  /** Opens a page beside the built script, and gives its first element. */
  host: async ({ page, baseURL }, use) => {
    let count = 0;
    await use(async (body, { hash = "", headers = {} } = {}) => {
      const url = `${baseURL}host-${++count}.html`;
      await page.route(url, (route) =>
        route.fulfill({
          body: html(body),
          headers: { "content-type": "text/html; charset=utf-8", ...headers },
        }),
      );
      await page.goto(url + hash);
      return page.locator("saddle-lab").first();
    });
  },
});
