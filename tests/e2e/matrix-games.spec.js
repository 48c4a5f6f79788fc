import { expect } from "@playwright/test";
import { test } from "./fixtures.js";
import { openPlayground } from "./page.js";

/** Its equilibrium is x = (1/2, 1/2) and y = (3/5, 2/5), and its value 1, by the 2 × 2 formula. */
const COINS = {
  payoffs: [
    [3, -2],
    [-1, 4],
  ],
  rows: ["up", "down"],
  columns: ["left", "right"],
};

const file = (name, content) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
const answerOf = (lab) => lab.getByRole("group", { name: "Answer", exact: true });
const mixOf = (lab, player) => answerOf(lab).getByRole("list", { name: player }).getByRole("listitem");
const kind = (lab, name) => lab.getByRole("radio", { name: `A ${name} game` });
const preview = (lab) => lab.getByRole("group", { name: "The table as it was read" });

async function openForm(page) {
  const lab = await openPlayground(page);
  await lab.unfold("Game");
  return Object.assign(lab, {
    type: (text) => lab.getByRole("textbox", { name: /^Matrix/ }).fill(text),
    pick: (name, content) => lab.getByLabel("Open a matrix file").setInputFiles(file(name, content)),
  });
}

async function openSolved(page, config) {
  const lab = await openPlayground(page, { seed: 1, iterations: 2000, ...config });
  await lab.seek(Infinity);
  return lab;
}

async function saved(page, click) {
  const [download] = await Promise.all([page.waitForEvent("download"), click()]);
  return Buffer.concat(await (await download.createReadStream()).toArray()).toString();
}

test("a pasted table with names is shown, taken for payoffs, and solved", async ({ page }) => {
  const lab = await openForm(page);
  await expect(answerOf(lab)).toBeHidden();
  await lab.type("\tleft\tright\nup\t3\t-2\ndown\t-1\t4");
  await expect(preview(lab).getByRole("rowheader")).toHaveText(["up", "down"]);
  await expect(preview(lab).getByRole("columnheader")).toHaveText(["left", "right"]);
  await expect(kind(lab, "matrix")).toBeChecked();
  await expect(lab.getByLabel("gx", { exact: true })).toBeHidden();
  const solution = lab.getByRole("group", { name: "Solution of this table" });
  await expect(solution).toContainText("left 60.00% 3/5");

  await lab.button("Run this game").click();
  await expect(mixOf(lab, "Row player")).toHaveText(["up 50.00% 1/2", "down 50.00% 1/2"]);
  await expect(mixOf(lab, "Column player")).toHaveText(["left 60.00% 3/5", "right 40.00% 2/5"]);
  await expect(answerOf(lab)).toContainText("secures at least 1, and the column player pays at most 1.");
  // The noise of the figure that it replaced is gone.
  expect((await lab.config()).game).toMatchObject({ ...COINS, stdB: 0, stdG: 0 });
  const [answer, plot] = [
    await answerOf(lab).boundingBox(),
    await lab.locator("canvas:visible").first().boundingBox(),
  ];
  expect(answer.y).toBeLessThan(plot.y);
  await expect(answerOf(lab)).toBeInViewport();
  await expect(solution).toBeHidden();
});

test("bare numbers are either kind of game, as the reader says", async ({ page }) => {
  const lab = await openForm(page);
  await lab.type("0 -1 1\n1 0 -1\n-1 1 0");
  await expect(preview(lab)).toBeVisible();
  await expect(kind(lab, "bilinear")).toBeChecked();
  await kind(lab, "matrix").check();
  await lab.button("Run this game").click();
  await expect(mixOf(lab, "Both players")).toHaveText(["1 33.33% 1/3", "2 33.33% 1/3", "3 33.33% 1/3"]);
  await expect(answerOf(lab).getByText("Value 0", { exact: true })).toBeVisible();
  // The uniform start is this game's equilibrium, and would show nothing.
  expect((await lab.config()).start.x[0]).toBeGreaterThan(0.5);

  await lab.getByLabel("Start x").fill("1/2 1/2 1/2");
  await lab.button("Run this game").click();
  await expect(lab.getByLabel("Start x")).toHaveAccessibleDescription(/adds up to 1.5/);
  await kind(lab, "bilinear").check();
  await lab.button("Run this game").click();
  await expect(answerOf(lab)).toBeHidden();
  expect((await lab.config()).game.matrix[0]).toEqual([0, -1, 1]);
});

test("a Gambit file is solved at once, and another kind of game is refused with the reason", async ({
  page,
}) => {
  const lab = await openForm(page);
  await lab.pick("coins.nfg", 'NFG 1 R "" { "Ann" "Bob" } { 2 2 }\n3 -3 -1 1 -2 2 4 -4');
  await expect(mixOf(lab, "Column player")).toHaveText(["1 60.00% 3/5", "2 40.00% 2/5"]);
  await lab.pick("dilemma.nfg", 'NFG 1 R "" { "Ann" "Bob" } { 2 2 }\n3 3 5 0 0 5 1 1');
  await expect(lab.getByLabel("Matrix of payoffs")).toHaveAccessibleDescription(/Line 2.*constant-sum/);
  await lab.pick("book.xlsx", "PK\x03\x04");
  await expect(lab.getByLabel("Matrix of payoffs")).toHaveAccessibleDescription(/Copy the cells/);
  expect((await lab.config()).game.payoffs).toEqual(COINS.payoffs);
});

test("another possible reading is noted beside the table", async ({ page }) => {
  const lab = await openForm(page);
  await lab.type("2 2\n1 2\n3 4");
  await expect(lab.locator(".preview")).toContainText("Read as 3 rows and 2 columns");
  await expect(lab.locator(".preview")).toContainText("If it gives the size");
});

test("a blank diagonal is filled with the even result, once the reader agrees", async ({ page }) => {
  const lab = await openForm(page);
  const before = await lab.config();
  await lab.pick("decks.csv", "deck,A,B,C\nA,,4,7\nB,6,,2\nC,3,8,");
  await expect(lab.getByLabel("An even result is")).toHaveValue("5");
  await expect(preview(lab).getByText("?")).toHaveCount(3);
  expect(await lab.config()).toEqual(before);
  await lab.button("Fill the diagonal").click();
  // Each deck is played as much as the margin between the other two: 3, 2 and 1.
  await expect(mixOf(lab, "Both players")).toHaveText(["A 50.00% 1/2", "B 33.33% 1/3", "C 16.67% 1/6"]);
  await expect(answerOf(lab).getByText("Value 5", { exact: true })).toBeVisible();
  await expect(lab.locator(".preview")).toContainText("The blank diagonal was filled with 5.");
});

test("a large table is read off the page's thread, and only its corner is shown", async ({ page }) => {
  const lab = await openForm(page);
  const row = (i) => [
    `deck ${i}`,
    ...Array.from({ length: 200 }, (_, j) => (i === j ? "" : i < j ? "0.25" : "0.75")),
  ];
  await lab.pick("ladder.csv", Array.from({ length: 200 }, (_, i) => row(i).join()).join("\n"));
  await expect(preview(lab).getByRole("rowheader")).toHaveCount(12);
  await lab.button("Fill the diagonal").click();
  // The last deck beats every other.
  await expect(answerOf(lab).getByRole("listitem").first()).toHaveText("deck 199 100.00%", {
    timeout: 60_000,
  });
  await expect(answerOf(lab).getByRole("button", { name: "Show 199 unused" }).first()).toBeVisible();
});

test("every preset's table can be edited as it is shown, and keeps its names", async ({ page }) => {
  for (const preset of ["matching-pennies", "rock-paper-scissors", "kuhn-poker", "blotto"]) {
    await page.goto("about:blank");
    const lab = await openPlayground(page, `#preset=${preset}`);
    await lab.unfold("Game");
    const [{ game }, box] = [await lab.config(), lab.getByLabel("Matrix of payoffs")];
    const text = await box.inputValue();
    if (game.payoffs.flat().length > 2500) expect(text).toBe("");
    else {
      await box.fill(text.replace(/[^\t]+$/, "77"));
      await lab.button("Run this game").click();
      game.payoffs.at(-1).splice(-1, 1, 77);
      await expect.poll(async () => (await lab.config()).game).toEqual(game);
    }
  }
});

test("the line on the methods names the iteration at which the best converged, and its seed", async ({
  page,
}) => {
  const methods = [{ restart: "adaptive" }, { average: true }];
  const lab = await openSolved(page, { game: COINS, methods, repeats: 2 });
  const ending = await page.locator("saddle-lab").evaluate(({ experiment }) => experiment.ending(0));
  const [, converged] = /^converged at iteration ([\d,]+),/.exec(ending);
  expect(Number(converged.replace(",", ""))).toBeLessThan(2000);
  await expect(lab.locator(".reached")).toContainText(`at iteration ${converged} of the first seed, by`);
});

test("the answer is copied and saved with every digit", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const lab = await openSolved(page, { game: COINS });
  const csv = await saved(page, () => lab.button("Answer CSV").click());
  const lines = csv
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  expect(lines.map((cells) => cells.slice(0, 3).join())).toEqual([
    "quantity,player,strategy",
    'probability,row,"up"',
    'probability,row,"down"',
    'probability,column,"left"',
    'probability,column,"right"',
    "value_at_least,row,",
    "value_at_most,column,",
  ]);
  expect(lines.slice(1).map((cells) => Number(cells[3]))).toEqual([0.5, 0.5, 0.6, 0.4, 1, 1]);
  await lab.button("Copy answer").click();
  await expect(answerOf(lab)).toContainText("Copied.");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    csv.replace("\ufeff", "").replaceAll(",", "\t"),
  );
});

test("names stay text in the page, the SVG and the CSV", async ({ page }) => {
  const names = ["<img src=x onerror=alert(1)>", '=HYPERLINK("a");@b'];
  const lab = await openSolved(page, { game: { ...COINS, rows: names, columns: ["<b>&amp;", "-1+1"] } });
  await expect(mixOf(lab, "Row player")).toContainText(names);
  await lab.unfold("Game");
  await lab.getByLabel("Matrix of payoffs").fill(",a<img src=x>,b\nc<img src=x>,1,2\nd,3,4");
  await expect(preview(lab)).toContainText("c<img src=x>");
  await expect(lab.locator("img")).toHaveCount(0);

  const csv = await saved(page, () => lab.button("Answer CSV").click());
  expect(csv).toContain(`"'=HYPERLINK(""a"");'@b"`);
  expect(csv).toContain(`"'-1+1"`);
  const svg = (await lab.download("Strategies SVG")).toString();
  const drawn = await page.evaluate((text) => {
    const picture = new DOMParser().parseFromString(text, "image/svg+xml");
    return {
      strays: picture.querySelectorAll("parsererror, img, b").length,
      text: picture.documentElement.textContent,
    };
  }, svg);
  expect(drawn).toEqual({ strays: 0, text: expect.stringContaining("<b>&amp;") });
});

test("while the run plays the answer stays, and the methods' line changes without moving the plots", async ({
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 844 });
  const lab = await openPlayground(page, "#preset=kuhn-poker");
  await expect(answerOf(lab)).toHaveAttribute("aria-busy", "false");
  const seen = { answers: new Set(), lines: new Set(), places: new Set() };
  for (const iteration of [0, 3, 100, Infinity]) {
    await lab.seek(iteration);
    seen.answers.add(await answerOf(lab).textContent());
    seen.lines.add(await lab.locator(".reached").textContent());
    seen.places.add((await lab.locator("canvas").first().boundingBox()).y);
  }
  expect([seen.answers.size, seen.lines.size, seen.places.size]).toEqual([1, 4, 1]);
  await expect(answerOf(lab)).toContainText("Value −0.055556 = −1/18");
});

test("the methods of a matrix game can be picked, read and changed", async ({ page }) => {
  const lab = await openSolved(page, { game: COINS, methods: [{ step: 0.05 }] });
  await lab.unfold("Methods");
  const rule = lab.locator(".rule");
  await expect(rule).toContainText("P moves to the nearest probabilities");
  const boxes = await lab.getByRole("group", { name: "Methods", exact: true }).getByRole("checkbox").all();
  expect(boxes.length).toBeGreaterThan(3);
  for (const box of boxes) {
    await box.check();
    await expect(rule.locator("math")).toBeVisible();
  }
  const stepOf = async (name) => (await lab.config()).methods.find((method) => method.rule === name).step;
  expect(new Set((await lab.config()).methods.map((method) => method.rule))).toEqual(
    new Set(["seg", "gda", "ogda", "alternating", "mwu", "omwu", "regretPlus", "predictiveRegret"]),
  );
  expect([await stepOf("gda"), await stepOf("omwu")]).toEqual([0.05, "tuned"]);

  await expect(rule).toContainText("with weight k² on iterate k");
  await expect(lab.box("Its own step size")).toBeDisabled();
  const reports = lab.getByLabel("The selected method reports");
  await expect(reports.locator("option:disabled:not([hidden])")).toHaveCount(3);
  await reports.selectOption("recent");
  expect((await lab.config()).methods.at(-1).average).toEqual({ decay: 0.99 });

  await lab.enter("Step size η", 0.1);
  expect([await stepOf("gda"), await stepOf("regretPlus")]).toEqual([0.1, "tuned"]);
  await lab.enter("Noise in the gradient", 0.5);
  expect((await lab.config()).game).toMatchObject({ ...COINS, stdG: 0.5 });

  await lab.getByLabel("Presets").selectOption("figure-1a");
  await expect(lab.getByRole("checkbox", { name: /Hamiltonian/i })).toBeVisible();
});

test("the numbers are of the gap, and the page says why the theory is not drawn", async ({ page }) => {
  const lab = await openSolved(page, { game: COINS, view: { overlays: ["bounds", "expected", "floor"] } });
  for (const words of ["no bound, since", "no exact expectation, since", "No noise floor"])
    await expect(lab.locator(".notices")).toContainText(words);
  await lab.unfold("Numbers");
  await expect(lab.locator(".constants dt")).toHaveText([
    "Range = 6",
    "Maximin = −1",
    "Minimax = 3",
    "Tuned step = 0.14",
  ]);
  await expect(lab.getByRole("group", { name: "Data table" })).toContainText("The duality gap");
  // At the uniform start the rows win 0.5 and 1.5, and the columns pay 1 and 1.
  const [heads, first] = (await lab.download("Curves CSV")).toString().split("\n");
  expect([heads.split(",").at(-1), first]).toEqual(["duality_gap", '0,"SEG",run,0,0,0.5']);
});

test("a link and the embed code give the same game and answer", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const lab = await openSolved(page, { game: { ...COINS, rows: ["l'été & {{x}}", "下"], stdG: 0.1 } });
  const expected = [await lab.config(), await answerOf(lab).textContent()];
  const [link, code] = [await lab.copied("Copy link"), await lab.copied("Copy embed code")];
  await page.route("**/post.html", (route) => route.fulfill({ contentType: "text/html", body: code }));
  for (const address of ["post.html", link]) {
    await page.goto(address);
    await lab.evaluate((element) => element.ready);
    await lab.seek(Infinity);
    expect([await lab.config(), await answerOf(lab).textContent()]).toEqual(expected);
  }
});
