import type { Workspace } from '../workspace.ts';

type Translation = (
  source: number,
  from: number,
  target: number,
  to: number,
  terms: number,
  count: number,
  stride: number,
) => void;

/** The exports of wasm/fmm, whose series.ts gives the layouts. Arguments that are not counts are addresses. */
export interface FmmKernels {
  setSources(clump: number, circle: number, terms: number): void;
  addPoles(series: number, strengths: number, order: number): void;
  addSkewPoles(series: number, strengths: number, order: number): void;
  evaluateLocal(local: number, circle: number, terms: number, clump: number, out: number): void;
  multipoleToMultipole: Translation;
  setLogRange(range: number): void;
  setCrossing(from: number, to: number, sourceTerms: number, targetTerms: number): void;
  multipoleToLocal(source: number, target: number, count: number, stride: number): void;
  localToLocal: Translation;
}

/** Points are handled in clumps of this many that lie close together, such as the nodes of one panel. */
export const CLUMP_SIZE = 16;
/** Doubles in one complex value for each of a clump's points: the real parts, then the imaginary parts. */
export const CLUMP_VALUES = 2 * CLUMP_SIZE;
/** Bytes in one term of an expansion: a complex coefficient of the series F, then one of G. */
export const TERM_BYTES = 32;
/** Bytes from a term's F coefficient to its G coefficient. */
export const G_BYTES = 16;
const MOST_TERMS = 48;

/** Bytes from one expansion to the next. One extra term, before the first, holds the coefficient of the logarithm. */
export const strideFor = (terms: number): number => (terms + 1) * TERM_BYTES;

/** The address of the first of `count` empty expansions. */
export const clearedExpansions = (space: Workspace<unknown>, count: number, terms: number): number =>
  space.cleared((count * strideFor(terms) + TERM_BYTES) / 8) + TERM_BYTES;

/** Two circles exchange expansions when both series converge at least as fast as the powers of this ratio. */
export const SEPARATION = 0.42;

/**
 * How many terms a series with this convergence ratio needs, rounded up to an even number. Both arguments are
 * logarithms. The extra 7% and four terms cover poles of order 3.
 */
export const termsFor = (logRatio: number, logTolerance: number): number =>
  Math.min(MOST_TERMS, 2 * Math.ceil(((1.07 * logTolerance) / logRatio + 4) / 2));
