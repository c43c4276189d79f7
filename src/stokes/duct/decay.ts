import { add, norm, type Point, rotate, scale, subtract } from '../../geometry/point.ts';
import { lambdaOf } from './duct.ts';

/**
 * The slowest rates, per width, at which disturbances decay along a straight channel: for those odd about the centre
 * line, and even.
 */
export interface DecayRates {
  odd: number;
  even: number;
}

/** The real parts of the first roots of sin k = ∓k (Papkovich and Fadle). */
const PLANAR: DecayRates = { odd: 4.212392230490661, even: 7.497676277776385 };

// Points stand for complex numbers here.
const times = rotate;
const over = (a: Point, [x, y]: Point): Point => scale(times(a, [x, -y]), 1 / (x * x + y * y));
const sin = ([x, y]: Point): Point => [Math.sin(x) * Math.cosh(y), Math.cos(x) * Math.sinh(y)];
const cos = ([x, y]: Point): Point => [Math.cos(x) * Math.cosh(y), -Math.sin(x) * Math.sinh(y)];

function root([x, y]: Point): Point {
  const size = norm([x, y]);
  return [Math.sqrt(Math.max(0, size + x) / 2), (y < 0 ? -1 : 1) * Math.sqrt(Math.max(0, size - x) / 2)];
}

/**
 * A mode exp(−2kx)·f(y) meets both walls where this vanishes.
 * With m² = k² − (λ/2)², k tan k = m tan m if odd, and the same with cot if even.
 */
function wallCondition(k: Point, lambda: number, parity: keyof DecayRates): Point {
  const m = root(subtract(times(k, k), [(lambda * lambda) / 4, 0]));
  const weigh = parity === 'odd' ? times : over;
  return subtract(times(weigh(sin(k), k), cos(m)), times(weigh(sin(m), m), cos(k)));
}

/**
 * The decay rate of the slowest mode in a channel of unit width, by the secant method on `wallCondition` from several
 * starts.
 */
function slowestRate(lambda: number, parity: keyof DecayRates): number {
  // The limit for a very shallow channel, where the flow is a potential flow.
  const shallow = parity === 'odd' ? Math.PI : 2 * Math.PI;
  // Thin boundary layers only narrow the channel, by 1/λ at each wall.
  if (lambda > 200) return shallow / (1 - 2 / lambda);
  let slowest = Infinity;
  for (const start of [
    [0.55 * shallow, 0.01],
    [0.75 * shallow, 0.01],
    [PLANAR[parity] / 2, 1.2],
    [PLANAR[parity] / 1.7, 0.5],
  ] as const) {
    let [last, k]: Point[] = [add(start, [0.01, 0]), start];
    for (let step = 0; step < 60 && norm(subtract(k, last)) > 1e-9; step++) {
      const value = wallCondition(k, lambda, parity);
      [last, k] = [
        k,
        subtract(k, over(times(value, subtract(k, last)), subtract(value, wallCondition(last, lambda, parity)))),
      ];
    }
    if (norm(subtract(k, last)) <= 1e-9 && 2 * Math.abs(k[0]) > 0.9 * shallow)
      slowest = Math.min(slowest, 2 * Math.abs(k[0]));
  }
  return Number.isFinite(slowest) ? slowest : shallow;
}

const known = new Map<number, DecayRates>();
const MOST_KNOWN = 256;

export function decayRates(width: number, depth?: number): DecayRates {
  const lambda = lambdaOf(depth) * width;
  if (lambda < 0.01) return PLANAR;
  if (known.size > MOST_KNOWN) known.clear();
  const rates = known.get(lambda) ?? { odd: slowestRate(lambda, 'odd'), even: slowestRate(lambda, 'even') };
  known.set(lambda, rates);
  return rates;
}
