// Has the Workers carry a run's strands forward, leg by leg, a little ahead of what the page has taken.
//
// A strand is one method on one seed. The strands are dealt into teams, each with one job under way at a
// time. A round is one leg of every strand, all to the same iteration, and only a whole one can be taken.

import type { Leg } from "../core/wasm.ts";
import type { Offloader } from "./offloader.ts";

/** A job should take about so many milliseconds: messages then cost little, and a stale job is soon over. */
const JOB_TIME = { first: 10, later: 40 };
/** The core's limit on a leg, and the steps of all strands that the page takes in a few milliseconds. */
const LONGEST_LEG = 65_536;
const MOST_STEPS = 262_144;
/** The Workers stop so many rounds ahead, which bounds the memory and lets a figure out of view rest. */
const ROUNDS_AHEAD = 6;

export interface Course {
  from: number;
  to: number;
  /** A guess at the milliseconds that an iteration of all the strands takes. */
  cost: number;
}

interface Round {
  from: number;
  to: number;
  /** By strand. */
  legs: (Leg | undefined)[];
  teamsAway: number;
}

export class Relay {
  /** Where the rounds that have been taken end. */
  iteration: number;
  readonly end: number;
  /** No new round is longer, so that paced play stays smooth. */
  longestRound = Infinity;
  /** A job was refused, as when the strands were not all at the start of the course. */
  hasFailed = false;

  #offloader: Offloader;
  #strandCount: number;
  #teamCount: number;
  #rounds: Round[] = [];
  #taken = 0;
  #plannedTo: number;
  /** By team: the length of a leg that suits it. */
  #legLengths: number[];
  #waitingTeams: (() => void)[] = [];
  #life = new AbortController();

  /** A strand that has ended is undefined. */
  constructor(
    offloader: Offloader,
    strands: (Uint8Array | undefined)[],
    course: Course,
    longestRound: number,
  ) {
    this.#offloader = offloader;
    this.#strandCount = strands.length;
    this.iteration = this.#plannedTo = course.from;
    this.end = course.to;
    this.longestRound = longestRound;
    const living = strands.flatMap((strand, place) => (strand ? [{ strand, place }] : []));
    // More teams than Workers, so that teams of unequal cost still keep them all busy.
    this.#teamCount = Math.min(living.length, 2 * offloader.workers);
    this.#legLengths = Array(this.#teamCount).fill((JOB_TIME.first * this.#teamCount) / course.cost);
    for (let team = 0; team < this.#teamCount; team++) {
      const members = living.filter((_, index) => index % this.#teamCount === team);
      this.#carry(team, members).catch(() => {
        this.hasFailed = true;
      });
    }
  }

  /** The next round, if all its legs have come. */
  get arrived(): Readonly<Round> | undefined {
    return this.#rounds[0]?.teamsAway === 0 ? this.#rounds[0] : undefined;
  }

  /** Drops the round that has arrived, which makes room for another. */
  take(): void {
    this.iteration = this.#rounds.shift()?.to ?? this.iteration;
    this.#taken++;
    for (const resume of this.#waitingTeams.splice(0)) resume();
  }

  cancel(): void {
    this.#life.abort();
  }

  async #carry(team: number, members: { strand: Uint8Array; place: number }[]): Promise<void> {
    let strands = members.map(({ strand }) => strand);
    for (let number = 0; ; number++) {
      while (number >= this.#taken + ROUNDS_AHEAD)
        await new Promise<void>((resume) => this.#waitingTeams.push(resume));
      const round = this.#rounds[number - this.#taken] ?? this.#planRound();
      if (!round) return;
      const input = { strands, to: round.to };
      const { output, milliseconds } = await this.#offloader.timedTask(
        "advanceStrands",
        input,
        this.#life.signal,
      );
      members.forEach(({ place }, index) => {
        round.legs[place] = output[index];
      });
      round.teamsAway--;
      strands = output.map((leg) => leg.strand);
      // A coarse clock may read zero, so the growth is bounded.
      this.#legLengths[team] = (round.to - round.from) * Math.min(JOB_TIME.later / milliseconds, 4);
    }
  }

  #planRound(): Round | undefined {
    const from = this.#plannedTo;
    if (from === this.end) return undefined;
    const length = Math.min(
      ...this.#legLengths,
      this.longestRound,
      LONGEST_LEG,
      MOST_STEPS / this.#strandCount,
    );
    this.#plannedTo = Math.min(from + Math.ceil(length), this.end);
    const legs = Array<Leg | undefined>(this.#strandCount).fill(undefined);
    const round = { from, to: this.#plannedTo, legs, teamsAway: this.#teamCount };
    this.#rounds.push(round);
    return round;
  }
}
