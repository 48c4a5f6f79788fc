// <saddle-lab>: its public members and its lifecycle.

import { type Config, type Experiment, type FullConfig, loadCore } from "../core/wasm.ts";
import { Waiting } from "../parts/waiting.ts";
import type { SaddleLab } from "../public.d.ts";
import { type Change, Lab } from "../run/lab.ts";
import { PoolClient } from "../run/workers/pool-client.ts";
import { prepareGame } from "../run/workers/prepare-game.ts";
import { Address } from "../sharing/address.ts";
import {
  attributeSources,
  configSource,
  openFirst,
  preparedIfSlow,
  presetSource,
  type Source,
} from "../sharing/sources.ts";
import { h } from "../ui/dom.ts";
import { messageOf } from "../ui/errors.ts";
import {
  autoplays,
  DISPLAY_ATTRIBUTES,
  faultInAttributes,
  prefersStillness,
  speedOf,
  workersOf,
} from "./attributes.ts";
import { FigureView } from "./figure-view.ts";
import { adoptStyles, isolate, markForHosts } from "./isolation.ts";
import { Reporter } from "./reporter.ts";
import { StandingConfig } from "./standing-config.ts";

export class SaddleLabElement extends HTMLElement implements Omit<SaddleLab, `${string}EventListener`> {
  static observedAttributes = ["preset", "config", ...DISPLAY_ATTRIBUTES];

  readonly ready: Promise<void>;
  #settle!: { resolve: () => void; reject: (error: unknown) => void };
  #reporter = new Reporter(this);
  #address = new Address(this);
  #standing = new StandingConfig();
  #poolClient = new PoolClient();
  #progress = new Waiting();
  #frame = h("div", { class: "lab" }, this.#reporter.node, this.#progress.node);
  #isOpening = false;
  #hasStarted = false;
  /** What exists only while the element is on a page. */
  #live: { lab: Lab; view: FigureView; teardown: AbortController } | undefined;
  /** What restores the run, which is freed when the element leaves the page. */
  #parked: { source: Source; iteration: number; isPlaying: boolean } | undefined;
  /** A setup that was asked for while there was no run. */
  #pending: Source | undefined;
  /** Calls that were made while there was no run. */
  #waiting: ((lab: Lab) => void)[] = [];
  /** The last setup that a script gave. A damaged link falls back to it, and only then to the attributes. */
  #given: Source | undefined;

  constructor() {
    super();
    isolate(this, this.#frame);
    this.ready = new Promise((resolve, reject) => {
      this.#settle = { resolve, reject };
    });
    // The element shows the failure itself, so a page need not handle it.
    this.ready.catch(() => {});
    // A `config` property that was set before the element was defined would hide the accessor.
    const early = Object.getOwnPropertyDescriptor(this, "config");
    if (early && Reflect.deleteProperty(this, "config")) this.config = early.value;
  }

  get experiment(): Experiment | undefined {
    return this.#live?.lab.run;
  }

  get playing(): boolean {
    return this.#live?.lab.player.isPlaying ?? false;
  }

  get config(): FullConfig | undefined {
    return this.experiment?.config();
  }

  set config(config: Config | string | null | undefined) {
    if (config !== undefined && config !== null) this.#open(configSource(config));
  }

  play(): void {
    this.#withLab((lab) => lab.play());
  }

  pause(): void {
    this.#withLab((lab) => lab.pause());
  }

  step(): void {
    this.#withLab((lab) => lab.step());
  }

  reset(): void {
    this.#withLab((lab) => lab.reset());
  }

  seek(iteration: number): Promise<void> {
    return new Promise((arrive, fail) => {
      if (typeof iteration !== "number" || !(iteration >= 0))
        throw new RangeError(`seek was given ${iteration}; it must be a number, 0 or more`);
      this.ready.catch(fail);
      this.#withLab((lab) => arrive(lab.seek(Math.floor(iteration))));
    });
  }

  connectedCallback(): void {
    if (this.#hasStarted) {
      this.#start();
      return;
    }
    loadCore()
      .then(() => this.#openFirstTime())
      .catch((error: unknown) => {
        this.#reporter.complain("setup", error);
        this.#settle.reject(error);
      });
  }

  adoptedCallback(): void {
    adoptStyles(this);
  }

  disconnectedCallback(): void {
    // An element that is only being moved is back before this runs.
    queueMicrotask(() => {
      if (!this.isConnected) this.#stop();
    });
  }

  attributeChangedCallback(name: string, before: string | null, value: string | null): void {
    if (!this.#hasStarted) return;
    if (!DISPLAY_ATTRIBUTES.includes(name)) {
      // Removing `preset` keeps the run, so that a page can swap it for `config` in either order.
      if (value !== null) this.#open(name === "preset" ? presetSource(value) : configSource(value));
      else if (name === "config") this.#open(presetSource(this.getAttribute("preset")));
    } else if (value !== before && this.#live) {
      if (name === "address") this.#address.write(this.#live.lab.setup);
      if (name === "autoplay" && autoplays(this)) this.play();
      this.#applyAttributes();
    }
  }

  /** A large game in the link or the `config` attribute is set up off this thread first. */
  async #openFirstTime(): Promise<void> {
    if (this.#hasStarted || this.#isOpening || !this.isConnected) return;
    this.#poolClient.mostWorkers = workersOf(this);
    const link = this.#address.takeLink();
    const json = this.getAttribute("config");
    const asked = link ?? (json === null || this.#pending ? undefined : configSource(json));
    const controller = new AbortController();
    const setUp = (config: Config) => prepareGame(this.#poolClient, { config }, controller.signal);
    const preparing = asked && preparedIfSlow(asked, setUp);
    if (!preparing) return this.#start(link);

    this.#isOpening = true;
    this.#progress.show({ what: "game", cancel: () => controller.abort() });
    const prepared = await preparing;
    this.#progress.show(undefined);
    this.#isOpening = false;
    if (link) this.#start(prepared);
    else if (json !== this.getAttribute("config")) await this.#openFirstTime();
    else this.#start(undefined, prepared ?? presetSource(this.getAttribute("preset")));
  }

  /** Opens the first setup that the core accepts. `preparedAttribute` is the `config` attribute, already set up. */
  #start(link?: Source, preparedAttribute?: Source): void {
    if (this.#live || !this.isConnected) return;
    const pending = this.#pending;
    const parked = this.#parked;
    let lab: Lab | undefined;
    const sources = [link, pending, parked?.source, preparedAttribute];
    sources.push(...attributeSources(this).slice(preparedAttribute ? 1 : 0));
    const { opened, refusal } = openFirst(sources, (opening) => {
      lab = new Lab(opening, this.#poolClient, (change) => this.#changed(change));
      // A parked run has no config here, and the one that the page gave before still stands.
      // A large game from a link did not come from the page, and would be slow to copy.
      if (opening.config && !(link && opening.prepared))
        this.#standing.give(opening.config, () => this.#standing.setupChanged());
    });
    if (!lab) throw refusal;
    // This adds attributes, so it waits until now: a framework that is hydrating the page would reject them.
    markForHosts(this);
    lab.prefersStillness = prefersStillness;

    const teardown = new AbortController();
    const listener = {
      moved: () => this.#moved(),
      refused: (error: unknown) => this.#reporter.refused(error),
      failed: (cause: unknown) =>
        this.#reporter.complain(
          "failure",
          new Error(`This figure has stopped: ${messageOf(cause)}`, { cause }),
        ),
    };
    const view = new FigureView(this, lab, listener, teardown.signal);
    this.#frame.append(view.node);
    this.#address.watch(() => this.#followLink(), teardown.signal);
    this.#live = { lab, view, teardown };
    this.#hasStarted = true;
    this.#given = pending ?? this.#given;
    this.#pending = undefined;
    this.#parked = undefined;
    // The address is left alone if it holds an anchor, or a damaged link that the reader may want to correct.
    const hasChangedOffPage = parked && opened === pending;
    if (opened === link || hasChangedOffPage || !location.hash) this.#address.write(lab.setup);
    this.#applyAttributes();
    // An element with `address` is the page's main subject, so the page opens at its top instead.
    if (link && !this.hasAttribute("address")) this.#comeIntoView();

    const resumed = opened === parked?.source ? parked : undefined;
    if (resumed) void lab.seek(resumed.iteration);
    if (resumed?.isPlaying ?? autoplays(this)) lab.play();
    for (const call of this.#waiting.splice(0)) call(lab);
    this.#settle.resolve();
    // This fires `error`, so it comes last: a listener then finds a working element.
    this.#reporter.complain("setup", refusal);
  }

  #stop(): void {
    if (!this.#live) return;
    const { lab, view, teardown } = this.#live;
    const opening = { prepared: lab.save(), presetName: lab.setup.presetName };
    this.#parked = {
      source: (open) => open(opening),
      iteration: lab.player.destination,
      isPlaying: lab.player.isPlaying,
    };
    this.#live = undefined;
    teardown.abort();
    view.node.remove();
    this.#progress.show(undefined);
    lab.free();
  }

  #withLab(call: (lab: Lab) => void): void {
    if (this.#live) call(this.#live.lab);
    else this.#waiting.push(call);
  }

  #open(source: Source): void {
    const lab = this.#live?.lab;
    if (this.#standing.isRepeatedBy(source, lab?.run)) {
      this.#pending = undefined;
      this.#given = source;
      this.#reporter.complain("setup", undefined);
      return;
    }
    if (!lab) {
      this.#pending = source;
      return;
    }
    const { opened, refusal } = openFirst([source], (opening) =>
      this.#standing.give(opening.config, () => lab.load(opening)),
    );
    this.#given = opened ?? this.#given;
    if (!opened) this.#reporter.complain("setup", refusal);
    else if (autoplays(this)) lab.play();
  }

  #followLink(): void {
    const lab = this.#live?.lab;
    const link = this.#address.takeLink();
    if (!lab || !link) return;
    const preparing = preparedIfSlow(link, (config) => lab.setUp({ config }));
    if (preparing) {
      this.#comeIntoView();
      void preparing.then((prepared) => prepared && this.#openLink(lab, prepared));
    } else {
      this.#openLink(lab, link);
    }
  }

  #openLink(lab: Lab, link: Source): void {
    const { opened, refusal } = this.#address.withoutWriting(() =>
      openFirst([link, this.#given, ...attributeSources(this)], (opening) => lab.load(opening)),
    );
    if (opened === link) this.#address.write(lab.setup);
    if (autoplays(this)) lab.play();
    else lab.pause();
    this.#comeIntoView();
    this.#reporter.complain("setup", refusal);
  }

  /** Does nothing in an iframe, where it would scroll the outer page too. */
  #comeIntoView(): void {
    if (self === top) this.scrollIntoView({ block: "start" });
  }

  #applyAttributes(): void {
    if (!this.#live) return;
    this.#live.lab.player.speed = speedOf(this);
    this.#poolClient.mostWorkers = workersOf(this);
    const fault = faultInAttributes(this);
    try {
      this.#live.view.arrange();
    } catch (error) {
      // A wrong `controls` attribute throws here, and is reported below as the fault.
      if (!fault) throw error;
    }
    this.#reporter.complain("attributes", fault);
  }

  #changed(change: Change): void {
    if (!this.#live) return;
    const { lab, view } = this.#live;
    if (change === "wait") {
      this.#progress.show(lab.preparation);
      return;
    }
    this.#reporter.complain("failure", undefined);
    if (change === "time") {
      view.moved();
    } else {
      this.#standing.setupChanged();
      view.sync(change === "load");
      if (change === "edit") view.drawEarly();
      this.#address.write(lab.setup);
      this.#reporter.changed();
    }
    this.#moved();
  }

  #moved(): void {
    const live = this.#live;
    if (live) this.#reporter.moved(live.lab, (text) => live.view.announce(text));
  }
}
