// One player's mix as a list: how often each strategy is played, or what it would lose.

import type { Strategy, Units } from "../../run/answer/answer.ts";
import { button, h, setText } from "../../ui/dom.ts";
import { grouped } from "../../ui/format.ts";
import { fractionText, lossText, probabilityText } from "./numbers.ts";

/** So many strategies keep the table's order. Of more, the likeliest come first. */
const MOST_UNSORTED = 5;
/** A folded list shows no more lines than this. */
const MOST_OF_FOLDED = 12;
/** Characters. After a longer name, the remark gets a line of its own. */
const LONG_NAME = 16;

export interface Mix extends Units {
  title: string;
  strategies: Strategy[];
}

export class MixList {
  #title = h("p", { class: "hint", "aria-hidden": "true" });
  #list = h("ul");
  #toggle = button("", () => {
    this.#isWhole = !this.#isWhole;
    this.show(this.#mix);
    this.#toggle.scrollIntoView({ block: "nearest" });
  });
  readonly node = h("div", { class: "mix" }, this.#title, this.#list, this.#toggle);
  #mix: Mix | undefined;
  #lines: Line[] = [];
  #isWhole = false;
  #mostLines: number;

  /** A list of more than `mostLines` strategies is folded. */
  constructor(mostLines: number) {
    this.#mostLines = mostLines;
  }

  show(mix: Mix | undefined): void {
    this.#mix = mix;
    this.node.hidden = !mix;
    if (!mix) {
      this.#keepLines(0);
      return;
    }
    const all = mix.strategies.length > MOST_UNSORTED ? mix.strategies.toSorted(byUse) : mix.strategies;
    const played = all.filter(({ probability }) => probability > 0).length;
    const unfolded =
      all.length > this.#mostLines ? Math.min(played, this.#mostLines, MOST_OF_FOLDED) : all.length;
    const shown = this.#isWhole ? all : all.slice(0, unfolded);
    setText(this.#title, mix.title);
    this.#list.setAttribute("aria-label", mix.title);
    this.#keepLines(shown.length);
    for (const [index, strategy] of shown.entries()) this.#lines[index]?.show(strategy, mix);
    const longestFraction = Math.max(...shown.map(({ fraction }) => fractionText(fraction).length));
    this.#list.style.setProperty("--fraction-width", `${longestFraction && longestFraction + 1}ch`);

    const folded = `${grouped(all.length - unfolded)} ${unfolded < played ? "more" : "unused"}`;
    setText(this.#toggle, this.#isWhole ? "Show fewer" : `Show ${folded}`);
    this.#toggle.setAttribute("aria-expanded", String(this.#isWhole));
    this.#toggle.hidden = unfolded === all.length;
  }

  #keepLines(count: number): void {
    for (const line of this.#lines.splice(count)) line.node.remove();
    while (this.#lines.length < count) {
      const line = new Line();
      this.#lines.push(line);
      this.#list.append(line.node);
    }
  }
}

/** The likeliest first; then those that another equilibrium plays; then those that lose least. */
function byUse(one: Strategy, other: Strategy): number {
  return (
    other.probability - one.probability ||
    (other.range?.[1] ?? 0) - (one.range?.[1] ?? 0) ||
    (one.loss ?? 0) - (other.loss ?? 0)
  );
}

/** It is kept from one answer to the next, since building lines takes longer than solving does. */
class Line {
  #name = h("bdi");
  #probability = h("b");
  #fraction = h("span", { class: "fraction" });
  #remark = h("span", { class: "remark" });
  #bar = h("span", { class: "bar" });
  readonly node = h(
    "li",
    {},
    this.#bar,
    h("span", { class: "name" }, this.#name),
    " ",
    this.#probability,
    " ",
    this.#fraction,
    " ",
    this.#remark,
  );

  show(strategy: Strategy, units: Units): void {
    const { name, probability, fraction, range } = strategy;
    const { classList, style } = this.node;
    setText(this.#name, name);
    setText(this.#probability, probabilityText(probability));
    setText(this.#fraction, fractionText(fraction));
    setText(this.#remark, remark(strategy, units));
    classList.toggle("unused", probability === 0);
    classList.toggle("long-name", name.length > LONG_NAME);
    classList.toggle("ranging", range !== undefined);
    this.#bar.style.width = `${100 * probability}%`;
    if (!range) return;
    style.setProperty("--least", String(range[0]));
    style.setProperty("--most", String(range[1]));
  }
}

function remark({ probability, range, loss }: Strategy, units: Units): string {
  if (range) return range.map((end) => probabilityText(end).replace(".00%", "%")).join(" to ");
  if (probability > 0 || loss === undefined) return "";
  if (loss === 0) return "would lose nothing";
  return units.costs ? `would cost ${lossText(loss, units)} more` : `would lose ${lossText(loss, units)}`;
}
