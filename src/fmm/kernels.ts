type Translation = (source: number, from: number, target: number, to: number, terms: number, count: number, stride: number) => void;

/** The exports of the assembly folder, whose series.ts gives the layouts. */
export interface FmmKernels {
  setSources(clump: number, circle: number, terms: number): void;
  addPoles(series: number, strengths: number, order: number): void;
  addSkewPoles(series: number, strengths: number): void;
  evaluateLocal(local: number, circle: number, terms: number, clump: number, out: number): void;
  multipoleToMultipole: Translation;
  multipoleToLocal: Translation;
  localToLocal: Translation;
}

export const CLUMP_SIZE = 16;
/** Doubles in one complex value for each of a clump's points: the real parts, then the imaginary parts. */
export const CLUMP_VALUES = 2 * CLUMP_SIZE;
export const TERM_BYTES = 32;
/** From an expansion's F series to its G series. */
export const G_BYTES = 16;
const MOST_TERMS = 56;

/** Two circles exchange expansions when their radii add up to no more than this share of the distance between them. */
export const SEPARATION = 0.5;

/** The terms that a translation needs between circles whose radii add up to `ratio` times their distance. */
export function termsFor(ratio: number, tolerance: number): number {
  return Math.min(MOST_TERMS, 2 * Math.ceil((Math.log(tolerance) / Math.log(ratio) + 2.5) / 2));
}
