const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const plus = (...terms) => [terms.reduce((sum, [re]) => sum + re, 0), terms.reduce((sum, [, im]) => sum + im, 0)];
const ZERO = [0, 0];

/** One source's share of F, F′ and S, with d = source − target. Logarithms are taken as real. */
export function directTerms([dx, dy], { a0 = ZERO, a1 = ZERO, b0 = ZERO, b1 = ZERO, b2 = ZERO, b3 = ZERO }, logRange) {
  const square = dx * dx + dy * dy;
  const inverse = [dx / square, -dy / square];
  const second = times(inverse, inverse);
  const log = [logRange ? Math.log(Math.sqrt(square) / logRange) : 0, 0];
  const slope = plus(times(a1, second), times(times(a0, inverse), [-1, 0]));
  return {
    f: plus(times(a0, log), times(a1, inverse)),
    slope,
    s: plus(
      times([dx, -dy], slope),
      times(b0, log),
      times(b1, inverse),
      times(b2, second),
      times(b3, times(second, inverse)),
    ),
  };
}

/** What the sums are used for: the velocity F + conj(S), in which the logarithms' angles cancel, and F′. */
export const observables = ({ f, slope, s }) => [f[0] + s[0], f[1] - s[1], ...slope];
