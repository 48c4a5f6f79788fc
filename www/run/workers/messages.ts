// What the page and a Worker say to each other. A Worker has one job at a time, and answers each.

import type { Settings } from "../../core/wasm.ts";
import type { Blueprint } from "../tasks.ts";

export type Request =
  | { kind: "start"; module: WebAssembly.Module }
  /** The first job on a game comes with a `blueprint`, and the first after a change with `settings`. */
  | { kind: "job"; name: string; input: unknown; gameId?: number; blueprint?: Blueprint; settings?: Settings }
  /** Needs no answer. */
  | { kind: "forget"; gameId: number };

export type Answer =
  | { kind: "done"; output: unknown; milliseconds: number }
  /** The core would have said the same on the main thread. */
  | { kind: "refused"; message: string; field: string | undefined }
  /** The Worker is of no more use. */
  | { kind: "broken" };
