// The page's Workers, which all its figures share. They start when there is work, and end when it is long over.

import { compiledCore, type Settings } from "../../core/wasm.ts";
import type { Blueprint } from "../tasks.ts";
import { Thread } from "./thread.ts";

export interface Customer {
  isInView: boolean;
  /** The reader has just asked for an outcome, which for a moment counts for more than a missed frame. */
  readonly isAwaited: boolean;
  /** The most Workers that it may keep busy. */
  mostWorkers: number;
}

/** The page's run. A Worker that has a copy of an earlier one on the same game needs only the new settings. */
export interface Original {
  gameId: number;
  settings: Settings;
  blueprint(): Blueprint;
}

export interface Job {
  name: string;
  input: unknown;
  /** The run that it needs a copy of. A job without one is a preparation: it goes first, and may take long. */
  run?: Original;
  customer: Customer;
  signal: AbortSignal;
}

export interface Outcome {
  output: unknown;
  milliseconds: number;
}

interface Ticket {
  job: Job;
  resolve(outcome: Outcome | undefined): void;
  reject(error: unknown): void;
}

const MOST_WORKERS = 8;
/** In seconds: how long a Worker may be silent, and how long it is kept without work. */
const PATIENCE = { start: 10, task: 5, preparation: 40 };
const IDLE_LIFE = 60;

export class Pool {
  /** Set while the page misses frames, which come first: one Worker then rests. */
  isGivingWay = false;
  /** Each Worker that breaks takes one off, so that a cause that persists ends on the main thread. */
  #size: number;
  #hasEverStarted = false;
  #starting = 0;
  #idle: Thread[] = [];
  #busy = new Map<Thread, Job>();
  #queue: Ticket[] = [];
  #retirement: ReturnType<typeof setTimeout> | undefined;

  constructor(cores: number) {
    // One core is left to the page, unless that would leave the runs a single one.
    this.#size = Math.min(cores > 2 ? cores - 1 : cores, MOST_WORKERS);
  }

  get size(): number {
    return this.#size;
  }

  /** Whether a Worker is up. */
  get isWarm(): boolean {
    return this.#idle.length + this.#busy.size > 0;
  }

  warmUp(): void {
    if (!this.isWarm && this.#starting < Math.min(this.#size, 1)) void this.#start();
  }

  /** Undefined if no Worker can do it. Rejects with the core's refusal, or when the job's signal aborts. */
  submit(job: Job): Promise<Outcome | undefined> {
    job.signal.throwIfAborted();
    const { signal } = job;
    const listening = new AbortController();
    return new Promise<Outcome | undefined>((resolve, reject) => {
      const cancel = () => {
        reject(signal.reason);
        this.#withdraw(job);
      };
      signal.addEventListener("abort", cancel, { signal: listening.signal });
      this.#queue.push({ job, resolve, reject });
      this.#dispatch();
    }).finally(() => listening.abort());
  }

  /** Frees the Workers' copies of the run on a game. */
  forget(gameId: number): void {
    for (const thread of [...this.#idle, ...this.#busy.keys()]) thread.forget(gameId);
  }

  #withdraw(job: Job): void {
    this.#queue = this.#queue.filter((ticket) => ticket.job !== job);
    // A task soon ends by itself. Nothing can interrupt a preparation but the end of its Worker.
    for (const [thread, held] of this.#busy) if (held === job && !job.run) thread.end();
  }

  #dispatch(): void {
    const hasNoWorker = ({ job }: Ticket) => this.#size === 0 || job.customer.mostWorkers === 0;
    for (const ticket of this.#queue.filter(hasNoWorker)) ticket.resolve(undefined);
    this.#queue = this.#queue.filter((ticket) => !hasNoWorker(ticket));

    const isAwaited = this.#queue.some(({ job }) => job.customer.isAwaited);
    const allowed = Math.max(this.#size - Number(this.isGivingWay && !isAwaited), 1);
    for (let ticket = this.#next(); ticket && this.#busy.size < allowed; ticket = this.#next()) {
      const thread = this.#idle.pop();
      if (!thread) {
        // One attempt at first, so that a host that forbids Workers sees one violation.
        const most = this.#hasEverStarted ? Math.min(allowed - this.#busy.size, this.#queue.length) : 1;
        while (this.#starting < most) void this.#start();
        break;
      }
      this.#queue.splice(this.#queue.indexOf(ticket), 1);
      void this.#assign(thread, ticket);
    }
    clearTimeout(this.#retirement);
    this.#retirement = setTimeout(() => {
      for (const thread of this.#idle.splice(0)) thread.end();
    }, 1000 * IDLE_LIFE);
  }

  /** Preparations, then figures in view, then the rest; each in the order of asking. */
  #next(): Ticket | undefined {
    const busy = [...this.#busy.values()];
    const open = this.#queue.filter(
      ({ job: { customer } }) =>
        busy.filter((job) => job.customer === customer).length < customer.mostWorkers,
    );
    return open.find(({ job }) => !job.run) ?? open.find(({ job }) => job.customer.isInView) ?? open[0];
  }

  async #start(): Promise<void> {
    this.#starting++;
    const thread = new Thread();
    const answer = await compiledCore().then(
      (module) => thread.ask({ kind: "start", module }, PATIENCE.start),
      () => undefined,
    );
    this.#starting--;
    if (answer?.kind === "done") {
      this.#hasEverStarted = true;
      this.#idle.push(thread);
    } else {
      thread.end();
      this.#size = this.#hasEverStarted ? this.#size - 1 : 0;
    }
    this.#dispatch();
  }

  async #assign(thread: Thread, ticket: Ticket): Promise<void> {
    const { name, input, run, signal } = ticket.job;
    this.#busy.set(thread, ticket.job);
    const held = run && thread.settingsHeld.get(run.gameId);
    const blueprint = held ? undefined : run?.blueprint();
    const settings = held && held !== run?.settings ? run?.settings : undefined;
    if (blueprint?.game) {
      // A large game takes a while to post, so each Worker's goes in a task of its own.
      await new Promise((resume) => setTimeout(resume));
      if (signal.aborted) {
        this.#busy.delete(thread);
        this.#idle.push(thread);
        return this.#dispatch();
      }
    }
    if (run) thread.settingsHeld.set(run.gameId, run.settings);
    const patience = run && !blueprint?.game && !settings ? PATIENCE.task : PATIENCE.preparation;
    const answer = await thread.ask(
      { kind: "job", name, input, gameId: run?.gameId, blueprint, settings },
      patience,
    );
    this.#busy.delete(thread);
    if (answer.kind === "broken") {
      thread.end();
      const wasWithdrawn = signal.aborted && !run;
      if (!wasWithdrawn) this.#size--;
      // Inputs are copied and not handed over, so the job can be done again.
      if (!signal.aborted) this.#queue.unshift(ticket);
    } else {
      this.#idle.push(thread);
      if (answer.kind === "done") ticket.resolve(answer);
      else ticket.reject(Object.assign(new Error(answer.message), { field: answer.field }));
    }
    // The customer has its turn to ask again first, or a figure out of view would get every other job.
    setTimeout(() => this.#dispatch());
  }
}

export const pool = new Pool(navigator.hardwareConcurrency || 2);
