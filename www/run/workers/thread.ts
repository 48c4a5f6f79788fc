// One Worker as the page sees it: a question and its answer at a time, and a watch on its health.

import script from "inline:worker";
import type { Settings } from "../../core/wasm.ts";
import type { Answer, Request } from "./messages.ts";

const BROKEN: Answer = { kind: "broken" };

/**
 * From a Blob, the only way that a page from file:// has. It is made now, since just after a long link has been
 * followed the browser takes a tenth of a second over it. A simulated DOM may have no such addresses.
 */
const address = URL.createObjectURL?.(new Blob([script], { type: "text/javascript" }));

export class Thread {
  /** Those of its copies of runs, by game. */
  readonly settingsHeld = new Map<number, Settings>();
  #worker: Worker | undefined;
  #settle: ((answer: Answer) => void) | undefined;

  constructor() {
    try {
      this.#worker = new Worker(address, { name: "saddle-lab" });
    } catch {
      return;
    }
    this.#worker.addEventListener("message", ({ data }) => this.#settle?.(data));
    // A Content-Security-Policy's refusal may come this way too.
    for (const name of ["error", "messageerror"]) {
      this.#worker.addEventListener(name, (event) => {
        event.preventDefault();
        this.end();
      });
    }
  }

  /** Never rejects. A Worker can die without an event, so one that is silent for `patience` seconds is broken. */
  ask(request: Request, patience: number): Promise<Answer> {
    return new Promise((resolve) => {
      // Counted in ticks, so that a page that was frozen or blocked does not blame the Worker.
      let silence = 0;
      const timer = setInterval(() => ++silence > patience && this.end(), 1000);
      this.#settle = (answer) => {
        clearInterval(timer);
        this.#settle = undefined;
        resolve(answer);
      };
      try {
        if (this.#worker) this.#worker.postMessage(request);
        else this.end();
      } catch {
        this.end();
      }
    });
  }

  forget(gameId: number): void {
    if (this.settingsHeld.delete(gameId))
      this.#worker?.postMessage({ kind: "forget", gameId } satisfies Request);
  }

  end(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#settle?.(BROKEN);
  }
}
