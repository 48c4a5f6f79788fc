// Moves a run through time: playing at a pace, or seeking as fast as it can be computed.

import type { Experiment } from "../core/wasm.ts";
import type { Offloader } from "./offloader.ts";
import { automaticPace, type Pace, steadyPace } from "./pace.ts";
import type { Setup } from "./setup.ts";
import { Stepper } from "./stepper.ts";

/** Iterations a second are averaged over this many milliseconds. */
const RATE_WINDOW = 500;

export class Player {
  isPlaying = false;
  /** Iterations a second; undefined is automatic. */
  speed: number | undefined;
  /** Iterations a second, as achieved. */
  rate = 0;
  /** Whether the last slice of work fell short of its goal. */
  isSaturated = false;

  #run!: Experiment;
  #stepper!: Stepper;
  #offloader!: Offloader;
  #total = 0;
  #cost = 0;
  #automaticPace!: Pace;
  #seeking: { target: number; arrive: () => void } | undefined;
  /** Whether play stopped because every method had ended, which may be before the last iteration. */
  #hasPlayedOut = false;
  /** The fraction of an iteration that the pace has earned. */
  #owed = 0;
  #owedAtSpeed: number | undefined;
  #window = { milliseconds: 0, iterations: 0, asked: 0 };
  /** Whether computing, and not the pace, has set the rate. */
  #isHeldBack = false;

  attach(run: Experiment, { game }: Setup, offloader: Offloader): void {
    this.#run = run;
    this.#stepper = new Stepper(run, game.iterationCost, offloader);
    this.#offloader = offloader;
    this.#total = game.iterations;
    this.#cost = game.iterationCost;
    this.#automaticPace = automaticPace(game.iterations, game.rows + game.columns <= 6);
    this.#hasPlayedOut = false;
    this.#owed = 0;
    this.stopSeeking();
  }

  /** Where the run is, or where it is being taken. */
  get destination(): number {
    return this.#seeking?.target ?? this.#run.iteration;
  }

  /** Where the reader is, in terms that hold for another run too: Infinity is the end. */
  get place(): number {
    return this.#hasPlayedOut || this.destination === this.#total ? Infinity : this.destination;
  }

  get isSeeking(): boolean {
    return this.#seeking !== undefined;
  }

  get hasWork(): boolean {
    return this.isPlaying || this.isSeeking || this.#stepper.expectedLag > 0;
  }

  /** Until a seek arrives or play ends. Undefined until there is a rate to go by. */
  get secondsLeft(): number | undefined {
    if (this.rate === 0 || !(this.isPlaying || this.isSeeking)) return undefined;
    const { iteration } = this.#run;
    if (this.#seeking) return (this.#seeking.target - iteration) / this.rate;
    // The automatic pace grows, so the present rate says little until computing limits it.
    const each = this.#isHeldBack ? 1 / this.rate : this.#cost / 1000;
    return Math.max(each * (this.#total - iteration), this.#pace.secondsLeft(iteration));
  }

  /** Resolves on arrival, or when something else takes the run over. */
  seek(iteration: number): Promise<void> {
    this.stopSeeking();
    const target = Math.min(iteration, this.#total);
    this.#hasPlayedOut = false;
    this.#stepper.approach(target);
    this.#offloader.awaitedSince = performance.now();
    return new Promise((arrive) => {
      this.#seeking = { target, arrive };
    });
  }

  stopSeeking(): void {
    this.#seeking?.arrive();
    this.#seeking = undefined;
    this.#offloader.awaitedSince = -Infinity;
  }

  /** From the start again, if the run is over. */
  play(): void {
    if (this.#run.over && !this.isSeeking) this.#stepper.approach(0);
    this.#hasPlayedOut = false;
    this.isPlaying = true;
  }

  pause(): void {
    this.stopSeeking();
    this.#stepper.dismissWorkers();
    this.isPlaying = false;
  }

  expect(isWanted: boolean): void {
    this.#stepper.expect(isWanted);
  }

  /** Takes a seek as far as `budget` milliseconds of this thread allow. */
  hurry(budget: number): void {
    const goal = this.destination;
    this.#stepper.dismissWorkers();
    this.#stepper.compute(goal, performance.now() + budget);
    this.#settle(goal);
  }

  /** Accounts for `elapsed` milliseconds of play, and works for about `budget`. Says whether anything moved. */
  work(elapsed: number, budget: number): boolean {
    const [run, stepper] = [this.#run, this.#stepper];
    const [from, lagBefore] = [run.iteration, stepper.expectedLag];
    const goal = this.#seeking?.target ?? (this.isPlaying ? this.#pacedGoal(elapsed) : from);
    const isPaced = this.isPlaying && !this.isSeeking;
    const demand = {
      goal,
      horizon: isPaced ? this.#total : goal,
      pace: isPaced ? this.#pace.at(from) : Infinity,
      isBehind: this.isSaturated,
    };
    stepper.work(demand, performance.now() + budget);
    // What a round from the Workers gave too soon is waited off.
    if (isPaced) this.#owed -= Math.max(run.iteration - goal, 0);
    this.#settle(goal);
    this.#measureRate(elapsed, run.iteration - from, goal - from);
    return run.iteration !== from || stepper.expectedLag !== lagBefore;
  }

  get #pace(): Pace {
    return this.speed === undefined ? this.#automaticPace : steadyPace(this.#total, this.speed);
  }

  #pacedGoal(elapsed: number): number {
    const iteration = this.#run.iteration;
    // Rounds that were cut for one speed would be leaps at a slower one.
    if (this.speed !== this.#owedAtSpeed) {
      this.#stepper.dismissWorkers();
      [this.#owed, this.#owedAtSpeed] = [0, this.speed];
    }
    if (this.speed === Infinity) return this.#total;
    this.#owed += (this.#pace.at(iteration) * elapsed) / 1000;
    const whole = Math.max(Math.floor(this.#owed), 0);
    this.#owed -= whole;
    return Math.min(iteration + whole, this.#total);
  }

  #settle(goal: number): void {
    const run = this.#run;
    this.isSaturated = run.iteration < goal || this.#stepper.expectedLag > 0;
    if (run.iteration >= goal) this.stopSeeking();
    if (this.isPlaying && run.over && !this.isSeeking) {
      this.isPlaying = false;
      this.#hasPlayedOut = true;
    }
  }

  #measureRate(milliseconds: number, iterations: number, asked: number): void {
    const sums = this.#window;
    sums.milliseconds += milliseconds;
    sums.iterations += iterations;
    sums.asked += asked;
    if (sums.milliseconds < RATE_WINDOW && this.hasWork) return;
    this.rate = this.hasWork ? (1000 * sums.iterations) / sums.milliseconds : 0;
    this.#isHeldBack = sums.iterations < sums.asked / 2;
    this.#window = { milliseconds: 0, iterations: 0, asked: 0 };
  }
}
