import { arcRadius, type Bezier, type Curve } from '../curves/curve.ts';
import { cross, subtract } from '../point.ts';
import type { Loop } from './region.ts';

/** Exact, and positive when the loop runs counter-clockwise. A region's area is the sum over its loops. */
export function loopArea(loop: Loop): number {
  const origin = loop[0].from;
  return loop.reduce(
    (sum, curve) => sum + cross(subtract(curve.from, origin), subtract(curve.to, origin)) / 2 + areaBeyondChord(curve),
    0,
  );
}

function areaBeyondChord(curve: Curve): number {
  if (curve.kind === 'line') return 0;
  return curve.kind === 'arc' ? (arcRadius(curve) ** 2 * (curve.sweep - Math.sin(curve.sweep))) / 2 : bezierArea(curve);
}

const choose = (n: number, k: number): number => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);

/** ½∫ z × z′ dt, term by term: ∫ Bᵢⁿ·Bⱼⁿ⁻¹ dt = C(n, i)·C(n − 1, j) / (2n·C(2n − 1, i + j)). */
function bezierArea({ from, controls, to }: Bezier): number {
  const points = [from, ...controls, to].map((point) => subtract(point, from));
  const n = points.length - 1;
  let area = 0;
  for (let i = 0; i <= n; i++) {
    for (let j = 0; j < n; j++) {
      area +=
        (cross(points[i], subtract(points[j + 1], points[j])) * choose(n, i) * choose(n - 1, j)) /
        (4 * choose(2 * n - 1, i + j));
    }
  }
  return area;
}
