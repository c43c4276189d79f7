// Each translation adds `count` expansions, `stride` bytes apart, about one circle to those about another.
// Moving the centre by s changes G by −s̄F′, which keeps G − w̄F′ the same.
import { add, addTo, both, bothAt, complexProduct, complexQuotient, first, madd, mul, second, sub, times, total } from '../../numerics/assembly/lanes';
import { MOST_TERMS, TERM } from './series';

const work = memory.data((MOST_TERMS + 1) * 32, 16);
const before = memory.data(MOST_TERMS * 16, 16);
const after = memory.data((MOST_TERMS + 1) * 16, 16);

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

/** Turns the plane so that the shift from parent to child is real. Returns that shift in parent radii. */
function align(child: usize, parent: usize, inward: usize, outward: usize, terms: i32): f64 {
  const shift = sub(v128.load(child), v128.load(parent));
  const length = sqrt(total(mul(shift, shift)));
  const turn = length > 0 ? mul(shift, both(1 / length)) : f64x2(1, 0);
  const ratio = load<f64>(child, 16) / load<f64>(parent, 16);
  fillPowers(inward, f64x2(1, 0), mul(turn, f64x2(ratio, -ratio)), terms);
  fillPowers(outward, f64x2(1, 0), turn, terms);
  return length / load<f64>(parent, 16);
}

export function multipoleToMultipole(source: usize, child: usize, target: usize, parent: usize, terms: i32, count: i32, stride: usize): void {
  const shift = align(child, parent, before, after, terms);
  const shifts = both(shift);
  for (; count > 0; count--, source += stride, target += stride) {
    scaleIn(source, terms);
    for (let sweep = 0; sweep < terms - 1; sweep++) {
      for (let term = work + (terms - 2) * TERM; term >= work + sweep * TERM; term -= TERM) {
        v128.store(term, madd(v128.load(term, 32), shifts, v128.load(term)), 32);
        v128.store(term, madd(v128.load(term, 48), shifts, v128.load(term, 16)), 48);
      }
    }
    // The turn enters twice: once through s̄, once through the step from term n − 1 to term n.
    const re = load<f64>(after, 16), im = load<f64>(after, 24);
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

/** With D = c′ − c, Lₖ = (1/D)(−r′/D)ᵏ Σ C(n + k, k) Mₙ (r/D)ⁿ, over n + k < terms. `terms` is even. */
export function multipoleToLocal(source: usize, from: usize, target: usize, to: usize, terms: i32, count: i32, stride: usize): void {
  const apart = sub(v128.load(to), v128.load(from));
  const inverse = complexQuotient(f64x2(1, 0), apart);
  const phase = complexProduct(mul(apart, f64x2(1, -1)), inverse);
  fillPowers(before, f64x2(1, 0), mul(inverse, bothAt(from + 16)), terms);
  fillPowers(after, inverse, mul(inverse, both(-load<f64>(to, 16))), terms);
  for (; count > 0; count--, source += stride, target += stride) {
    scaleIn(source, terms);
    for (let n = 1; n < terms; n++) {
      addTo(work + n * TERM + 16, times(v128.load(work + (n - 1) * TERM), first(phase) * n, second(phase) * n));
    }
    for (let k = 0; k < terms; k += 2) {
      let f0 = both(0), g0 = f0, f1 = f0, g1 = f0;
      for (let term = work, entry = binomials + k * ROW, end = work + (terms - k) * TERM; term < end; term += TERM, entry += 8) {
        const f = v128.load(term), g = v128.load(term, 16);
        const even = bothAt(entry), odd = bothAt(entry + ROW);
        f0 = add(f0, mul(even, f));
        g0 = add(g0, mul(even, g));
        f1 = add(f1, mul(odd, f));
        g1 = add(g1, mul(odd, g));
      }
      addTerm(target + k * TERM, f0, g0, after + k * 16);
      addTerm(target + (k + 1) * TERM, f1, g1, after + (k + 1) * 16);
    }
  }
}
