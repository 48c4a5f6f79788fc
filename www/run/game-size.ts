// How large a game is, known before the core has read it. That chooses where it is set up, and never what it gives.

/** A game of more listed numbers takes longer than a frame or two to set up. */
const QUICK_SET_UP = 80 * 80;
/** A finite sum's sample costs as much to read as so many more numbers. */
const SAMPLE_OVERHEAD = 4;

/** A config that may not have been checked yet, so that its game may be anything. */
type AnyConfig = { game?: unknown };

/** A part of a config that has not been checked yet, and so may be anything. */
type Unchecked = { matrix?: unknown; payoffs?: unknown; samples?: unknown } | null | undefined;

/** How many entries a config lists in dense matrices. */
export function listedEntries(config: AnyConfig): number {
  const game = config?.game as Unchecked;
  const terms: Unchecked[] = Array.isArray(game?.samples) ? game.samples : [game];
  return terms.reduce((sum: number, term) => {
    const matrix = term?.matrix ?? term?.payoffs;
    return Array.isArray(matrix) ? sum + matrix.length * (Number(matrix[0]?.length) || 1) : sum;
  }, 0);
}

export function isSlowToSetUp(config: AnyConfig): boolean {
  // A finite sum makes its diagonal terms dense.
  const samples = (config?.game as Unchecked)?.samples;
  const first = Array.isArray(samples) ? samples[0]?.matrix : undefined;
  const side = Number(first?.diagonal?.length ?? first?.paper) || 0;
  return (
    listedEntries(config) + (Array.isArray(samples) ? samples.length * (side ** 2 + SAMPLE_OVERHEAD) : 0) >
    QUICK_SET_UP
  );
}
