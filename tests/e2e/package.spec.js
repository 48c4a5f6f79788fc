// The npm package and the crate, as other projects use them.

import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "@playwright/test";
import { build, createServer } from "vite";
import { compileWasm, targetFolder } from "../../scripts/lib/cargo.mjs";
import { capture, npm, root } from "../../scripts/lib/run.mjs";
import { serve } from "../../scripts/lib/server.mjs";
import { ensureToolchain } from "../../scripts/lib/toolchain.mjs";
import { distances, expect, expectCompiles, expectDrawn, NOISY, preset, reference } from "./hosts/support.js";

// On a new machine, these compile Rust.
test.describe.configure({ timeout: 1_200_000 });

const EXPECTED = reference(NOISY, NOISY.iterations);
/** At a steady place, since cargo keeps a clone for every address that it has seen. */
const repository = join(root, ".cache", "package-test.git");
let outside;
let packed;
/** Lets the other projects reuse what this one has compiled. */
let sharedTarget;

test.beforeAll(async () => {
  test.setTimeout(1_200_000);
  ensureToolchain();
  await compileWasm("release");
  outside = realpathSync(mkdtempSync(join(tmpdir(), "saddle-lab-")));
  sharedTarget = { CARGO_TARGET_DIR: targetFolder(), ...backdatingClones() };
  commitWorkingTree();
  packed = install("packed", pack());
});

test.afterAll(() => rmSync(outside, { recursive: true, force: true }));

/** As the files are now, whether or not they are committed, or in a repository at all. */
function commitWorkingTree() {
  rmSync(repository, { recursive: true, force: true });
  mkdirSync(repository, { recursive: true });
  capture("git", ["init", "--bare", "--initial-branch=main", repository]);
  // With a fixed date, the same files make the same commit, which cargo need not compile again.
  const env = { GIT_AUTHOR_DATE: "2000-01-01T00:00Z", GIT_COMMITTER_DATE: "2000-01-01T00:00Z" };
  const settings = ["user.name=Test", "user.email=test@example.org", "commit.gpgsign=false"].flatMap(
    (setting) => ["-c", setting],
  );
  const git = (...args) =>
    capture("git", [...settings, "--git-dir", repository, "--work-tree", root, ...args], { env });
  git("add", "--all");
  git("commit", "--no-verify", "--message", "Snapshot");
}

/**
 * Makes git date a new clone's files back. They are the files that have just been compiled, so cargo
 * only checks that the clone has every one that went into the wasm, and saves two minutes.
 */
function backdatingClones() {
  const hooks = join(outside, "hooks");
  mkdirSync(hooks);
  const script = "#!/bin/sh\ngit ls-files -z | xargs -0 touch -t 200001010000\n";
  writeFileSync(join(hooks, "post-checkout"), script, { mode: 0o755 });
  return { GIT_CONFIG_COUNT: "1", GIT_CONFIG_KEY_0: "core.hooksPath", GIT_CONFIG_VALUE_0: hooks };
}

/** In a clone, since packing rewrites pkg/ and dist/, which other tests are reading. Gives the archive's path. */
function pack() {
  const cwd = join(outside, "source");
  capture("git", ["clone", repository, cwd], { env: sharedTarget });
  symlinkSync(join(root, "node_modules"), join(cwd, "node_modules"), "junction");
  capture(...npm(["pack"]), { cwd, env: sharedTarget });
  return join(
    cwd,
    readdirSync(cwd).find((name) => name.endsWith(".tgz")),
  );
}

function install(name, source) {
  const cwd = join(outside, name);
  cpSync(new URL("hosts/consumer", import.meta.url), cwd, { recursive: true });
  writeFileSync(join(cwd, "package.json"), '{"private": true, "type": "module"}');
  capture(...npm(["install", "--no-audit", "--no-fund", "--prefer-offline", source]), {
    cwd,
    env: sharedTarget,
  });
  return cwd;
}

function expectRunsInNode(cwd) {
  const printed = capture(process.execPath, ["node.js", JSON.stringify(NOISY)], { cwd });
  expect(JSON.parse(printed)).toEqual({ main: EXPECTED, worker: EXPECTED });
}

async function expectRunsInBrowser(page, url) {
  await page.goto(url);
  const lab = page.locator("saddle-lab");
  expect(await distances(lab, 100)).toEqual(reference(preset("figure-1a"), 100));
  await expectDrawn(lab);
  expect(await page.evaluate((config) => playEverywhere(config), NOISY)).toEqual({
    main: EXPECTED,
    worker: EXPECTED,
  });
}

test("from npm pack, it runs a game in Node and in a Worker", () => {
  expectRunsInNode(packed);
  expect(readdirSync(join(packed, "node_modules")).filter((name) => name[0] !== ".")).toEqual(["saddle-lab"]);
  expect(readdirSync(join(packed, "node_modules/saddle-lab/dist"))).toEqual([
    "embed.html",
    "saddle-lab.js",
    "saddle-lab.mjs",
  ]);
});

for (const module of ["nodenext", "preserve"]) {
  test(`its types compile in a strict project (module ${module})`, () => {
    expectCompiles([join(packed, "typed.ts")], { module });
  });
}

test("Vite bundles the element, the bare API and a Worker", async ({ page }) => {
  await build({ root: packed, base: "./", logLevel: "error" });
  const server = await serve(join(packed, "dist"), { base: "/app/" });
  await expectRunsInBrowser(page, server.url).finally(server.close);
});

test("Vite's development server serves them too", async ({ page }) => {
  const server = await createServer({
    root: packed,
    logLevel: "error",
    server: { host: "127.0.0.1", port: 0 },
  });
  await server.listen();
  await expectRunsInBrowser(page, server.resolvedUrls.local[0]).finally(() => server.close());
});

test("from a git URL, npm builds it, and it runs", async ({ page }) => {
  const project = install("cloned", `git+${pathToFileURL(repository)}`);
  expectRunsInNode(project);
  await page.goto(
    `${pathToFileURL(join(project, "node_modules/saddle-lab/dist/embed.html"))}#preset=figure-1a`,
  );
  expect(await distances(page.locator("saddle-lab"), 100)).toEqual(reference(preset("figure-1a"), 100));
});

test("the Rust example uses the crate by its git URL, and gets the same numbers", () => {
  const cwd = join(outside, "dependent");
  cpSync(join(root, "examples", "dependent"), cwd, { recursive: true });
  const manifest = readFileSync(join(cwd, "Cargo.toml"), "utf8");
  writeFileSync(
    join(cwd, "Cargo.toml"),
    manifest.replace(/git = ".*"/, `git = "${pathToFileURL(repository)}"`),
  );
  // The same versions and profile as this project's, or the dependencies would be compiled again.
  cpSync(join(root, "Cargo.lock"), join(cwd, "Cargo.lock"));
  const env = { ...sharedTarget, CARGO_PROFILE_DEV_OPT_LEVEL: "2", CARGO_PROFILE_DEV_DEBUG: "false" };
  // The crate itself is compiled anew for each commit, which takes a minute more if it is optimised.
  const unoptimised = ["--config", "profile.dev.package.saddle-lab.opt-level=0"];
  const lines = capture("cargo", ["run", "--quiet", ...unoptimised], { cwd, env }).split("\n");
  expect(lines.map((line) => Number(line.split(": ")[1]))).toEqual(EXPECTED);
});
