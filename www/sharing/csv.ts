// The curves as CSV, one point a line, and the answer to a matrix game.

import type { Experiment, Series } from "../core/wasm.ts";
import type { Answer } from "../run/answer.ts";

export function csv(run: Experiment): string {
  const error = run.describeGame().kind === "payoffs" ? "duality_gap" : "squared_distance";
  const lines = [`method,label,curve,iteration,evaluations,${error}`];
  const overlays = run.settings().view?.overlays ?? [];
  for (let method = 0; method < run.methodCount; method++) {
    const { label, evaluations } = run.describe(method);
    const series = run.series(method);
    const bound = overlays.includes("bounds") ? run.bound(method, series.iterations) : undefined;
    const curves: Record<string, Series | undefined> = {
      run: series,
      ...run.band(method),
      expected: overlays.includes("expected") ? run.expectedSeries(method) : undefined,
      bound: bound && { iterations: series.iterations, values: bound },
    };
    for (const [name, curve] of Object.entries(curves)) {
      curve?.iterations.forEach((iteration, index) => {
        lines.push(
          [method, cell(label), name, iteration, evaluations * iteration, curve.values[index]].join(),
        );
      });
    }
  }
  return `${lines.join("\n")}\n`;
}

/** Every digit of every probability, then what each player's mix secures. */
export function answerTable({ rows, columns, lower, upper }: Answer, delimiter: string): string {
  const lines = [
    ["quantity", "player", "strategy", "number"],
    ...rows.map(([name, probability]) => ["probability", "row", cell(name), probability]),
    ...columns.map(([name, probability]) => ["probability", "column", cell(name), probability]),
    ["value_at_least", "row", "", lower],
    ["value_at_most", "column", "", upper],
  ];
  return lines.map((line) => `${line.join(delimiter)}\n`).join("");
}

/** Quoted, with an apostrophe before whatever a spreadsheet would run, also after a semicolon, where some split. */
function cell(text: string): string {
  return `"${text.replace(/(^|[;\t\r\n])(?=[\s"]*[=+\-@])/g, "$1'").replaceAll('"', '""')}"`;
}
