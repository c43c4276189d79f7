// Each translation adds `count` expansions, `stride` bytes apart, about one circle to those about another.
// Moving the centre by s changes G by −s̄F′, which keeps G − w̄F′ the same.
import {
  add,
  addTo,
  both,
  bothAt,
  complexProduct,
  complexQuotient,
  first,
  logarithm,
  madd,
  mul,
  second,
  sub,
  times,
  total,
} from '../lanes';
import { MOST_TERMS, TERM } from './series';

const work = memory.data((MOST_TERMS + 1) * 32, 16);
const before = memory.data(MOST_TERMS * 16, 16);
const after = memory.data((MOST_TERMS + 1) * 16, 16);
/** For `multipoleToLocal`: the complex offset D between the two centres, then D̄/D. */
const crossing = memory.data(32, 16);

/** Sets the distance R at which logarithms vanish. With 0, logarithmic terms are left out. */
let logRange: f64 = 0;

/** Logarithms vanish at this distance. With 0, charges are not carried. */
export function setLogRange(range: f64): void {
  logRange = range;
}

/** binomials[k·MOST_TERMS + n] = C(n + k, k) */
const ROW: usize = MOST_TERMS * 8;
const binomials = memory.data((MOST_TERMS + 1) * MOST_TERMS * 8, 16);
for (let k = 0; k <= MOST_TERMS; k++) {
  for (let n = 0; n < MOST_TERMS; n++) {
    const entry = binomials + k * ROW + n * 8;
    store<f64>(entry, k == 0 || n == 0 ? 1 : load<f64>(entry - 8) + load<f64>(entry - ROW));
  }
}

function fillPowers(table: usize, start: v128, ratio: v128, terms: i32): void {
  const re = first(ratio), im = second(ratio);
  for (let n = 0; n < terms; n++) {
    v128.store(table + n * 16, start);
    start = times(start, re, im);
  }
}

/** work = source, term by term times `before`. */
function scaleIn(source: usize, terms: i32): void {
  for (let n = 0; n < terms; n++) {
    const re = load<f64>(before + n * 16), im = load<f64>(before + n * 16, 8);
    v128.store(work + n * TERM, times(v128.load(source + n * TERM), re, im));
    v128.store(work + n * TERM, times(v128.load(source + n * TERM, 16), re, im), 16);
  }
}

function addTerm(term: usize, f: v128, g: v128, factor: usize): void {
  addTo(term, times(f, load<f64>(factor), load<f64>(factor, 8)));
  addTo(term + 16, times(g, load<f64>(factor), load<f64>(factor, 8)));
}

/** target += work, term by term times `after`. */
function scaleOut(target: usize, terms: i32): void {
  for (let n = 0; n < terms; n++) addTerm(target + n * TERM, v128.load(work + n * TERM), v128.load(work + n * TERM, 16), after + n * 16);
}

/**
 * Fills two tables of powers that rotate and scale a series, so that the shift from parent to child is real. Returns it
 * in parent radii.
 */
function align(child: usize, parent: usize, inward: usize, outward: usize, terms: i32): f64 {
  const shift = sub(v128.load(child), v128.load(parent));
  const length = sqrt(total(mul(shift, shift)));
  const turn = length > 0 ? mul(shift, both(1 / length)) : f64x2(1, 0);
  const ratio = load<f64>(child, 16) / load<f64>(parent, 16);
  fillPowers(inward, f64x2(1, 0), mul(turn, f64x2(ratio, -ratio)), terms);
  fillPowers(outward, f64x2(1, 0), turn, terms);
  return length / load<f64>(parent, 16);
}

/** Moves the logarithmic terms to the parent's centre, by log(w − s) = log w − Σ sⁿ/nwⁿ. */
function shiftCharges(source: usize, target: usize, offset: v128, shift: f64, terms: i32): void {
  const f = v128.load(source - TERM), g = v128.load(source - TERM, 16);
  addTo(target - TERM, f);
  addTo(target - TERM + 16, g);
  addTo(work + 16, times(f, first(offset), -second(offset)));
  const movedF = complexProduct(f, offset), movedG = complexProduct(g, offset);
  for (let n = 0, power: f64 = -1; n < terms; n++, power *= shift) {
    addTo(work + n * TERM, mul(movedF, both(power / (n + 1))));
    addTo(work + n * TERM + 16, mul(movedG, both(power / (n + 1))));
  }
}

export function multipoleToMultipole(
  source: usize,
  child: usize,
  target: usize,
  parent: usize,
  terms: i32,
  count: i32,
  stride: usize,
): void {
  const shift = align(child, parent, before, after, terms);
  const shifts = both(shift);
  for (; count > 0; count--, source += stride, target += stride) {
    scaleIn(source, terms);
    // Multiply by the binomial matrix, as repeated sweeps of Pascal's rule.
    for (let sweep = 0; sweep < terms - 1; sweep++) {
      for (let term = work + (terms - 2) * TERM; term >= work + sweep * TERM; term -= TERM) {
        v128.store(term, madd(v128.load(term, 32), shifts, v128.load(term)), 32);
        v128.store(term, madd(v128.load(term, 48), shifts, v128.load(term, 16)), 48);
      }
    }
    if (logRange > 0) shiftCharges(source, target, sub(v128.load(child), v128.load(parent)), shift, terms);
    // Add −s̄F′ to G. The rotation enters squared: once through s̄, and once through the step from term n − 1 to term
    // n.
    const re = load<f64>(after, 16),
      im = load<f64>(after, 24);
    for (let n = 1; n < terms; n++) {
      const factor = -shift * n;
      addTo(work + n * TERM + 16, times(v128.load(work + (n - 1) * TERM), factor * (re * re - im * im), factor * -2 * re * im));
    }
    scaleOut(target, terms);
  }
}

export function localToLocal(source: usize, parent: usize, target: usize, child: usize, terms: i32, count: i32, stride: usize): void {
  const shift = align(child, parent, after, before, terms);
  const shifts = both(shift);
  for (; count > 0; count--, source += stride, target += stride) {
    scaleIn(source, terms);
    const re = load<f64>(before, 16), im = load<f64>(before, 24);
    for (let n = 1; n < terms; n++) {
      const factor = -shift * n;
      addTo(work + (n - 1) * TERM + 16, times(v128.load(work + n * TERM), factor * (re * re - im * im), factor * -2 * re * im));
    }
    for (let sweep = terms - 2; sweep >= 0; sweep--) {
      for (let term = work + sweep * TERM; term < work + (terms - 1) * TERM; term += TERM) {
        v128.store(term, madd(v128.load(term), shifts, v128.load(term, 32)));
        v128.store(term, madd(v128.load(term, 16), shifts, v128.load(term, 48)), 16);
      }
    }
    scaleOut(target, terms);
  }
}

let sourceTerms = 0;
let targetTerms = 0;

/**
 * Readies `multipoleToLocal` for two circles. With D = c′ − c, Lₖ = (1/D)(−r′/D)ᵏ Σ C(n + k, k) Mₙ (r/D)ⁿ. Both counts
 * are even.
 */
export function setCrossing(from: usize, to: usize, used: i32, kept: i32): void {
  const apart = sub(v128.load(to), v128.load(from));
  const inverse = complexQuotient(f64x2(1, 0), apart);
  sourceTerms = used;
  targetTerms = kept;
  v128.store(crossing, apart);
  v128.store(crossing, complexProduct(mul(apart, f64x2(1, -1)), inverse), 16);
  fillPowers(before, f64x2(1, 0), mul(inverse, bothAt(from + 16)), used);
  fillPowers(after, inverse, mul(inverse, both(-load<f64>(to, 16))), kept);
}

/**
 * Adds the logarithmic terms to the local series, by log(D + w) = log D − Σ (−w/D)ᵏ/k. The angle of D is left out, as
 * it cancels in the real quantities that are made from these sums.
 */
function crossCharges(source: usize, target: usize): void {
  const apart = v128.load(crossing);
  const f = v128.load(source - TERM), g = v128.load(source - TERM, 16);
  addTo(work + 16, times(f, -first(apart), second(apart)));
  const movedF = complexProduct(f, apart), movedG = complexProduct(g, apart);
  const constant = first(logarithm(both(total(mul(apart, apart)) / (logRange * logRange)))) / 2;
  for (let k = 0; k < targetTerms; k++) {
    const factor = both(k == 0 ? constant : -1.0 / k);
    addTerm(target + k * TERM, mul(factor, movedF), mul(factor, movedG), after + k * 16);
  }
}

export function multipoleToLocal(source: usize, target: usize, count: i32, stride: usize): void {
  const re = load<f64>(crossing, 16), im = load<f64>(crossing, 24);
  const end = work + sourceTerms * TERM;
  for (; count > 0; count--, source += stride, target += stride) {
    scaleIn(source, sourceTerms);
    if (logRange > 0) crossCharges(source, target);
    for (let n = 1; n < sourceTerms; n++) addTo(work + n * TERM + 16, times(v128.load(work + (n - 1) * TERM), re * n, im * n));
    for (let k = 0; k < targetTerms; k += 2) {
      let f0 = both(0), g0 = f0, f1 = f0, g1 = f0;
      for (let term = work, entry = binomials + k * ROW; term < end; term += 2 * TERM, entry += 16) {
        const f = v128.load(term), g = v128.load(term, 16), nextF = v128.load(term, 32), nextG = v128.load(term, 48);
        const even = bothAt(entry), nextEven = bothAt(entry + 8), odd = bothAt(entry + ROW), nextOdd = bothAt(entry + ROW + 8);
        f0 = add(f0, madd(mul(even, f), nextEven, nextF));
        g0 = add(g0, madd(mul(even, g), nextEven, nextG));
        f1 = add(f1, madd(mul(odd, f), nextOdd, nextF));
        g1 = add(g1, madd(mul(odd, g), nextOdd, nextG));
      }
      addTerm(target + k * TERM, f0, g0, after + k * 16);
      addTerm(target + (k + 1) * TERM, f1, g1, after + (k + 1) * 16);
    }
  }
}
