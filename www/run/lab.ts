// The state of one element: the current run, and every way to change it.

import type { Config, View } from "../core/wasm.ts";
import { Experiment, preset } from "../core/wasm.ts";
import { isSlowToSetUp } from "./game-size.ts";
import type { Offloader } from "./offloader.ts";
import {
  around,
  isLarge,
  type PageConfig,
  packedSamples,
  parseConfig,
  settingsOf,
  spelledOut,
} from "./page-config.ts";
import { Player } from "./player.ts";
import { type Prepared, prepareGame, runOf } from "./preparation.ts";
import { describe, type Setup } from "./setup.ts";
import { type Blueprint, blueprintOf, lightened, type Order, PREPARATIONS, retuned } from "./tasks.ts";

export type { Setup };

/**
 * "load" is a whole new setup, "edit" a change to the current one, "time" any move of the run, and
 * "wait" the start or end of a preparation.
 */
export type Change = "load" | "edit" | "time" | "wait";

/** Changes a copy of the config. It may replace the game, but not write into it: a large one is not copied. */
export type Edit = (config: PageConfig) => void;

/** A config as it was given, and what a Worker has made of it if it is large. */
export type Opening = { config: Config; prepared?: Prepared; presetName?: string };

/** The next run, and as much of its blueprint as is known. */
type Successor = { run: Experiment } & Partial<Blueprint>;

/** So long a seek is done before it returns, in milliseconds. */
const BLOCKING_SEEK = 250;
/** After a change, a run is tried for `trial` milliseconds. If it looks to end within `most`, it is waited for. */
const CATCH_UP = { trial: 3, most: 30 };
/** A longer file takes more than a frame to read. */
const QUICK_FILE_BYTES = 100_000;

export class Lab {
  run: Experiment;
  setup: Setup;
  readonly player = new Player();
  readonly offloader: Offloader;
  /** The method whose update rule is shown. */
  selected = 0;
  /** Whether the run came to where it is by a single step. */
  hasStepped = false;
  /** What the reader is waiting for, if anything. A newer change cancels it. */
  preparation: { what: "table" | "game"; cancel(): void } | undefined;
  /** Whether the reader has asked for no motion. */
  prefersStillness = () => false;
  #previous: Float64Array | undefined;
  /** Kept while the game stays, as it is slow to make. */
  #savedGame: Uint8Array | undefined;
  #notify: (change: Change) => void;

  constructor(
    { config, prepared, presetName }: Opening,
    offloader: Offloader,
    notify: (change: Change) => void,
  ) {
    this.run = prepared ? runOf(prepared) : new Experiment(config);
    this.setup = describe(this.run, presetName, prepared?.blueprint.config);
    this.offloader = offloader;
    this.#notify = notify;
    this.#savedGame = prepared?.blueprint.game;
    this.#attach(false);
  }

  /** What makes this run again. */
  get blueprint(): Blueprint {
    const { config } = this.setup;
    this.#savedGame ??= blueprintOf(this.run, config).game;
    return { config, game: this.#savedGame };
  }

  /** The outline of the curves before a change, while the run is catching up with them. */
  get previous(): Float64Array | undefined {
    return this.player.isSeeking ? this.#previous : undefined;
  }

  /** At once, and from iteration 0. Like every change, it throws if the core refuses, and then leaves the run. */
  load(config: Config, presetName?: string, prepared?: Prepared): void {
    this.#adopt(prepared ? opened(prepared) : { run: this.run.derive(config) }, "load", presetName);
    this.#notify("load");
  }

  /** The reader's choice, which then plays. */
  loadPreset(name: string): void {
    this.load(preset(name), name);
    this.#present();
  }

  /** Loads and plays a config from the reader. A large game is set up off this thread. */
  async open(json: string): Promise<void> {
    const config = json.length > QUICK_FILE_BYTES ? undefined : parseConfig(json);
    const isQuick = config !== undefined && !isSlowToSetUp(config);
    this.#adopt(isQuick ? { run: this.run.derive(config) } : opened(await this.setUp({ json })), "load");
    this.#notify("load");
    this.#present();
  }

  /** Changes the config, and keeps the reader's place. With `retune`, steps, restarts and length are chosen afresh. */
  edit(change: Edit, { retune = false, keepsCaption = false } = {}): void {
    this.#adoptInPlace(this.#derive(this.#draft(change, keepsCaption), retune));
  }

  /** As `edit`, for a game from the reader: a large one is set up off this thread, and it plays from the start. */
  async enter(change: Edit, { retune = false } = {}): Promise<void> {
    const draft = this.#draft(change, false);
    const config = draft.game === this.setup.config.game ? undefined : spelledOut(draft);
    const isSlow = config && isSlowToSetUp(config) && (retune || !this.run.sharesGameWith(config));
    const former = isSlow && retune && !isLarge(this.setup.config) ? this.blueprint : undefined;
    const next = isSlow ? opened(await this.setUp({ config, retune, former })) : this.#derive(draft, retune);
    this.#adopt(next, "edit");
    this.#notify("edit");
    this.#present();
  }

  /** Makes the change that lifts the obstacle to a method's bound. It may change a large finite sum. */
  async remedy(method: number): Promise<void> {
    if (packedSamples(this.setup.config)) {
      const former = lightened({ ...this.blueprint, config: this.#draft(() => {}, false) });
      this.#adoptInPlace(opened(await this.setUp({ remedyFor: method, former })));
    } else {
      this.edit((draft) => Object.assign(draft, this.run.configWithBound(method)));
    }
  }

  setView(change: View): void {
    this.run.setView({ ...this.setup.config.view, ...change });
    const config = around(this.setup.config.game, this.run.settings());
    this.setup = { ...this.setup, config, presetName: undefined };
    this.#followView();
    this.#notify("edit");
  }

  /** Does the slow part of opening a config. Rejects with an AbortError if a newer change overtakes it. */
  setUp(order: Order): Promise<Prepared> {
    return this.#prepare("game", (signal) => prepareGame(this.offloader, order, signal));
  }

  /** A long file is read off this thread. */
  async readTable(bytes: Uint8Array, diagonal?: number) {
    const input = { bytes, diagonal };
    if (bytes.length <= QUICK_FILE_BYTES) return PREPARATIONS.readTable(input);
    return this.#prepare("table", (signal) => this.offloader.prepare("readTable", input, signal));
  }

  play(): void {
    this.player.play();
    this.hasStepped = false;
    this.#notify("time");
  }

  pause(): void {
    this.player.pause();
    this.#notify("time");
  }

  step(): void {
    this.hasStepped = true;
    void this.#move(this.run.iteration + 1, BLOCKING_SEEK);
  }

  reset(): void {
    void this.seek(0);
  }

  seek(iteration: number, budget = BLOCKING_SEEK): Promise<void> {
    this.hasStepped = false;
    return this.#move(iteration, budget);
  }

  free(): void {
    this.preparation?.cancel();
    this.player.pause();
    this.offloader.detach();
    this.run.free();
  }

  /** Shows a new setup: by playing it, or at once for a reader who wants no motion. */
  #present(): void {
    if (this.prefersStillness()) void this.seek(Infinity, 0);
    else this.play();
  }

  #move(iteration: number, budget: number): Promise<void> {
    this.player.isPlaying = false;
    this.#previous = undefined;
    const arrival = this.player.seek(iteration);
    this.player.hurry(budget);
    this.#notify("time");
    return arrival;
  }

  /** A small run is there before this returns, and a large one fills in over the next frames. */
  #catchUp(place: number): void {
    const { player, run, setup } = this;
    const began = performance.now();
    void player.seek(place);
    player.hurry(CATCH_UP.trial);
    const cost = Math.min(setup.game.iterationCost, (performance.now() - began) / Math.max(run.iteration, 1));
    if (player.isSaturated && cost * (player.destination - run.iteration) < CATCH_UP.most)
      player.hurry(CATCH_UP.most);
    // The Workers need not wait for the next frame.
    if (player.isSaturated) player.work(0, 0);
  }

  #draft(change: Edit, keepsCaption: boolean): PageConfig {
    const config = { ...structuredClone(settingsOf(this.setup.config)), game: this.setup.config.game };
    change(config);
    // A preset's words are about the preset.
    const { title: _title, caption: _caption, ...bare } = config;
    return keepsCaption ? config : bare;
  }

  /** A game that stays is neither read nor written again. */
  #derive(draft: PageConfig, retune: boolean): Successor {
    if (retune || draft.game !== this.setup.config.game)
      return { run: retuned(this.run.derive(spelledOut(draft)), retune) };
    const run = this.run.withSettings(settingsOf(draft));
    return { run, config: around(draft.game, run.settings()), game: this.#savedGame };
  }

  async #prepare<Result>(
    what: "table" | "game",
    work: (signal: AbortSignal) => Promise<Result>,
  ): Promise<Result> {
    this.preparation?.cancel();
    const controller = new AbortController();
    const preparation = { what, cancel: () => controller.abort() };
    this.preparation = preparation;
    this.#notify("wait");
    try {
      return await work(controller.signal);
    } finally {
      if (this.preparation === preparation) {
        this.preparation = undefined;
        this.#notify("wait");
      }
    }
  }

  #adoptInPlace(next: Successor): void {
    const { place, isPlaying } = this.player;
    const previous = this.previous ?? (this.run.iteration > 0 ? this.run.outline() : undefined);
    this.#adopt(next, "edit");
    // Nothing plays by itself for a reader who wants no motion, so a change shows its outcome.
    this.#catchUp(place === 0 && !isPlaying && this.prefersStillness() ? Infinity : place);
    this.#previous = previous;
    this.#notify("edit");
  }

  #adopt({ run, config, game }: Successor, change: Change, presetName?: string): void {
    const [old, hasSameGame] = [this.run, config?.game === this.setup.config.game];
    this.setup = describe(run, presetName, config);
    this.run = run;
    this.#savedGame = game;
    this.preparation?.cancel();
    this.#attach(hasSameGame);
    old.free();
    this.selected = change === "load" ? 0 : Math.min(this.selected, run.methodCount - 1);
    this.hasStepped &&= change === "edit";
    this.#previous = undefined;
  }

  #attach(hasSameGame: boolean): void {
    const { run, setup } = this;
    const plans = { settings: settingsOf(setup.config), blueprint: () => lightened(this.blueprint) };
    this.offloader.attach(run, plans, hasSameGame);
    this.player.attach(run, setup, this.offloader);
    this.#followView();
  }

  #followView(): void {
    this.player.expect(this.setup.config.view?.overlays?.includes("expected") ?? false);
  }
}

function opened(prepared: Prepared): Successor {
  return { ...prepared.blueprint, run: runOf(prepared) };
}
