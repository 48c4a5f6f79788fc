// The box for a matrix, and beside it what was read from the box or from a file.

import type { Table, TableOptions, TablePreview } from "../../core/wasm.ts";
import { asParsed, type ParsedTable } from "../../run/setup/read-table.ts";
import { button, h, labelled, setText } from "../../ui/dom.ts";
import { isCancellation, messageOf } from "../../ui/errors.ts";
import { Complaint } from "../complaint.ts";
import type { Offer } from "../kinds/kind.ts";
import type { Context } from "../part.ts";
import { Preview } from "./table-preview.ts";
import { asText, type ShownTable } from "./table-text.ts";

/** More numbers than this are not shown as text, which would stall the page. */
const SHOWN_NUMBERS = 2500;
/** A text of up to so many characters is read at each keystroke: 50 × 50 numbers with every digit. */
const SHORT_TEXT = 64_000;
/** The preview of a table with more entries waits for the pause. */
const QUICK_PREVIEW_ENTRIES = 100;
/** Milliseconds that a quick preview waits, which leaves the keystroke's frame to the answer. */
const QUICK_PREVIEW_DELAY = 40;
/** A longer text is read, and a refusal is shown, after a pause of this many milliseconds. */
const PAUSE = 300;
/** A table with the same names and at most so many other entries is the same table, corrected. */
const CORRECTED_ENTRIES = 2;

export interface TableListener {
  /** A table has been read, and may say what kind of game it is. */
  read(table: ParsedTable): void;
  /** The reader has changed the table. It is undefined if there is none that could be played. */
  changed?(table: Table | undefined): void;
  /** The reader has answered the last question about the table. */
  completed(): void;
  /** Typed text is no table. It may be a game of another kind. */
  offerFor?(text: string): Offer | undefined;
}

export class TableEntry {
  readonly node: HTMLElement;
  readonly complaint: Complaint;
  #context: Context;
  #listener: TableListener;
  #input = h("textarea", { rows: 6, wrap: "off", spellcheck: "false" });
  #field = labelled("", this.#input);
  #preview = new Preview({
    chose: (options) => this.#choose(options),
    answered: async (options) => {
      if (await this.#choose(options)) this.#listener.completed();
    },
  });
  #isEdited = false;
  /** A file that is used instead of the box. `entered` is its table, once that has become the game. */
  #file: { bytes: Uint8Array; entered?: Table } | undefined;
  /** The reader's choices, and the table that they were made for. */
  #options: TableOptions = {};
  #written: Table | undefined;
  /** What the input gives with those choices, once it has been read and shown. */
  #shown: TablePreview | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** Counts the inputs, so that a slow read can tell that a newer one has come. */
  #latestTurn = 0;

  constructor(context: Context, listener: TableListener) {
    this.#context = context;
    this.#listener = listener;
    this.complaint = new Complaint(context, this.#input);
    this.node = h(
      "div",
      { class: "table-entry" },
      h("div", {}, this.#field, this.complaint.node),
      this.#preview.node,
    );
    this.#input.addEventListener("input", () => {
      this.#markChanged();
      this.#file = undefined;
      this.#isEdited = true;
      this.#timer = setTimeout(() => this.#input.isConnected && this.#follow(), PAUSE);
      if (this.#input.value.length <= SHORT_TEXT) void this.#followIfPlayable();
    });
  }

  set label(text: string) {
    setText(this.#field.firstChild as Node, text);
    this.#input.setAttribute("aria-label", text);
  }

  useFile(bytes: Uint8Array): void {
    this.#forgetTable();
    this.#file = { bytes };
  }

  /** Undefined if the reader has given no table. Rejects if it cannot be read, or a question is open. */
  async read(): Promise<Table | undefined> {
    const preview = this.#shown ?? (await this.#parseAndShow());
    if (preview?.refusal) throw new Error(preview.refusal.message);
    return preview?.table;
  }

  /** Accepts the offer for typed text that is no table, and says whether there was one. */
  passOn(): boolean {
    const offer = this.#offer();
    if (!offer) return false;
    this.#forgetTable();
    this.#isEdited = false;
    offer.accept();
    return true;
  }

  /** The table has become the game. A file then takes the place of what was typed. */
  accept(table: Table | undefined): void {
    if (!this.#file) return;
    this.#file.entered = table;
    this.#isEdited = false;
  }

  /** Shows the game's matrix. What the reader has typed stays, unless the whole setup is new. */
  show(current: ShownTable | undefined, isFresh: boolean): void {
    const entered = this.#file?.entered;
    if (isFresh || (entered && !areEqual(entered.matrix, current?.matrix))) {
      this.#forgetTable();
      this.#isEdited = false;
    }
    if (this.#isEdited) return;
    const fits = current && current.matrix.length * (current.matrix[0]?.length ?? 0) <= SHOWN_NUMBERS;
    this.#input.value = fits ? asText(current) : "";
    this.#input.placeholder =
      current && !fits ? "as it is now; too long to show" : "as it is now; or, for example:\n2 1\n0 3";
  }

  #offer(): Offer | undefined {
    const text = this.#input.value;
    const isRefusedText = this.#isEdited && !this.#file && !this.#shown?.written;
    return isRefusedText && text.length <= SHORT_TEXT ? this.#listener.offerFor?.(text) : undefined;
  }

  #markChanged(): void {
    clearTimeout(this.#timer);
    this.#latestTurn++;
    this.#shown = undefined;
    this.complaint.clear();
  }

  #forgetTable(): void {
    this.#markChanged();
    this.#file = undefined;
    this.#options = {};
    this.#written = undefined;
    this.#preview.clear();
  }

  #choose(options: TableOptions): Promise<Table | undefined> {
    this.#markChanged();
    this.#options = options;
    this.#written = undefined;
    return this.#follow();
  }

  /** Reads again after a change by the reader, and tells the listener. */
  async #follow(): Promise<Table | undefined> {
    let table: Table | undefined;
    try {
      table = (await this.#parseAndShow())?.table;
    } catch (error) {
      if (isCancellation(error)) return undefined;
      // Half-typed text is no fault, so its refusal is only a hint.
      this.#preview.showHint(messageOf(error));
    }
    const offer = this.#offer();
    if (offer)
      this.#preview.showHint(
        offer.message,
        button(offer.action, () => this.passOn()),
      );
    this.#listener.changed?.(table);
    return table;
  }

  /** Anything else waits for the pause, since the next keystroke may mend it. */
  async #followIfPlayable(): Promise<void> {
    const reading = await this.#parse().catch(() => undefined);
    if (!reading?.preview.table) return;
    const { table, written = table } = reading.preview;
    if (table.matrix.length * (table.matrix[0]?.length ?? 0) <= QUICK_PREVIEW_ENTRIES) {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#input.isConnected && this.#present(reading), QUICK_PREVIEW_DELAY);
    }
    this.#listener.read(asParsed(written));
    this.#listener.changed?.(table);
  }

  async #parseAndShow(): Promise<TablePreview | undefined> {
    clearTimeout(this.#timer);
    try {
      const reading = await this.#parse();
      if (reading) this.#present(reading);
      else this.#preview.clear();
      return reading?.preview;
    } catch (error) {
      if (!isCancellation(error)) {
        this.#file = undefined;
        this.#preview.clear();
      }
      throw error;
    }
  }

  /** Reads the file or the box. Rejects with an AbortError if a newer input overtakes it. */
  async #parse(): Promise<Reading | undefined> {
    const turn = ++this.#latestTurn;
    const typed = this.#isEdited && this.#input.value.trim() !== "";
    const bytes = this.#file?.bytes ?? (typed ? new TextEncoder().encode(this.#input.value) : undefined);
    if (!bytes) return undefined;
    const readWith = async (options: TableOptions) => {
      const [outcome] = await Promise.allSettled([this.#context.lab.readTable(bytes, options)]);
      if (turn !== this.#latestTurn) throw new DOMException("A newer input came.", "AbortError");
      if (outcome.status === "rejected") throw outcome.reason;
      return { preview: outcome.value, options };
    };
    const reading = await readWith(this.#options);
    const hasChoices = Object.keys(this.#options).length > 0;
    const isOtherTable = this.#written && !isCorrection(this.#written, reading.preview.written);
    return hasChoices && isOtherTable ? readWith({}) : reading;
  }

  #present({ preview, options }: Reading): void {
    this.#options = options;
    this.#written = preview.written;
    this.#shown = preview;
    this.#preview.show(preview, options);
    if (preview.written) this.#listener.read(asParsed(preview.written));
  }
}

interface Reading {
  preview: TablePreview;
  options: TableOptions;
}

function isCorrection(before: Table, after: Table | undefined): boolean {
  const outline = ({ matrix, rows, columns }: Table) =>
    JSON.stringify([matrix.length, matrix[0]?.length, rows, columns]);
  if (!after || outline(before) !== outline(after)) return false;
  const entries = after.matrix.flat();
  const changes = before.matrix.flat().filter((entry, index) => !Object.is(entry, entries[index]));
  return changes.length <= CORRECTED_ENTRIES;
}

export function areEqual(one: number[][], other: number[][] | undefined): boolean {
  const isSameRow = (row: number[], index: number) =>
    row.length === other?.[index]?.length && row.every((entry, column) => entry === other[index]?.[column]);
  return one.length === other?.length && one.every(isSameRow);
}
