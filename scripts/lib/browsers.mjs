// Finds the browsers that the tests drive, and installs them where apt can.

import { join, resolve } from "node:path";
import { aptInstall, hasApt } from "./apt.mjs";
import { isRoot, probe, which } from "./run.mjs";
import { system } from "./system.mjs";

/** Keeps Chromium off the network, but for the pages that it is told to open. */
export const chromiumFlags = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  // Chromium refuses to start its sandbox as root.
  ...(isRoot ? ["--no-sandbox"] : []),
];

/** @param {string} path within one of Windows's folders of programs */
const onWindows = (path) =>
  ["ProgramFiles", "ProgramFiles(x86)", "LOCALAPPDATA"].flatMap((name) => {
    const folder = process.env[name];
    return folder ? [join(folder, path)] : [];
  });

/** The path of Chromium or Chrome. CHROMIUM overrides the search. */
export function ensureChromium() {
  const chromium = ensureProgram({
    title: "Chromium",
    variable: "CHROMIUM",
    debianPackage: "chromium",
    source: "Google Chrome from https://www.google.com/chrome",
    // Chrome first: on Ubuntu, Chromium is a snap, which cannot read the tests' temporary files.
    places: [
      "google-chrome",
      "google-chrome-stable",
      "chromium",
      "chromium-browser",
      "/Applications/Chromium.app/Contents/MacOS/Chromium",
      "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
      ...onWindows("Google/Chrome/Application/chrome.exe"),
    ],
  });
  return { chromium };
}

/**
 * For the browser tests: Chromium without its windows, which opens a page in a third of the time. Where
 * that is missing, or CHROMIUM is set, it is the whole browser.
 */
export function ensureHeadlessChromium() {
  if (process.env.CHROMIUM) return ensureChromium().chromium;
  const find = () => ["chrome-headless-shell", "chromium-headless-shell"].map(which).find(Boolean);
  if (!find() && system === "debian" && isRoot) aptInstall(["chromium-headless-shell"], "Chromium's shell");
  return find() ?? ensureChromium().chromium;
}

/** The path of ChromeDriver. CHROMEDRIVER overrides the search. */
export function ensureChromeDriver() {
  return ensureProgram({
    title: "ChromeDriver",
    variable: "CHROMEDRIVER",
    debianPackage: "chromium-driver",
    source: "the one of your Chrome's version, with `npx @puppeteer/browsers install chromedriver@VERSION`",
    places: ["chromedriver"],
  });
}

/** The path of Firefox. FIREFOX overrides the search. */
export function ensureFirefox() {
  return ensureProgram({
    title: "Firefox",
    variable: "FIREFOX",
    debianPackage: "firefox-esr",
    source: "it from https://www.mozilla.org/firefox (on Ubuntu, Mozilla's own package and not the snap)",
    places: [
      "firefox",
      "firefox-esr",
      "/Applications/Firefox.app/Contents/MacOS/firefox",
      ...onWindows("Mozilla Firefox/firefox.exe"),
    ],
  });
}

const WEBKIT_PACKAGES = ["webkit2gtk-driver", "xvfb"];

/**
 * The paths of WebKitGTK, its driver and a screen for it; or, where they cannot be had, why its tests are
 * skipped. With CI set, that is an error.
 * @returns {{driver: string, browser: string, screen: string} | {reasonToSkip: string}}
 */
export function ensureWebKit() {
  if (!findWebKit() && hasApt() && isRoot) aptInstall(WEBKIT_PACKAGES, "WebKitGTK");
  const found = findWebKit();
  if (found) return found;
  const advice = hasApt()
    ? `Run: sudo apt-get install ${WEBKIT_PACKAGES.join(" ")}`
    : "They run on Linux, with WebKitWebDriver and Xvfb on PATH, and MINIBROWSER set to WebKit's MiniBrowser.";
  const lack = `The tests in Safari's engine need WebKitGTK. ${advice}`;
  if (process.env.CI) throw new Error(lack);
  return { reasonToSkip: lack };
}

function findWebKit() {
  const listed = probe("dpkg-query", ["--search", "*/MiniBrowser"])?.match(/\/.*\/MiniBrowser$/m)?.[0];
  const names = ["WebKitWebDriver", process.env.MINIBROWSER || listed || "MiniBrowser", "Xvfb"];
  const [driver, browser, screen] = names.map(which);
  return driver && browser && screen ? { driver, browser, screen } : undefined;
}

/**
 * @param {object} program
 * @param {string} program.title
 * @param {string} program.variable the environment variable that may name it
 * @param {string} program.debianPackage
 * @param {string} program.source what to install on any other system
 * @param {string[]} program.places names on PATH and absolute paths, best first
 */
function ensureProgram({ title, variable, debianPackage, source, places }) {
  const chosen = process.env[variable];
  if (chosen) {
    const path = which(chosen) ?? which(resolve(chosen));
    if (!path) throw new Error(`${variable} is "${chosen}", but there is no such program.`);
    return path;
  }

  const find = () => places.map(which).find(Boolean);
  if (!find() && system === "debian") aptInstall([debianPackage], title);
  const path = find();
  if (!path) throw new Error(`The tests need ${title}. Install ${source}, or set ${variable} to its path.`);
  return path;
}
