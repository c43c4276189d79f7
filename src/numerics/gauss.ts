export interface Rule {
  nodes: Float64Array;
  weights: Float64Array;
}

/** P₀(x) to Pₙ(x). */
function legendreValues(x: number, n: number): Float64Array {
  const values = new Float64Array(n + 1);
  values[0] = 1;
  for (let k = 0; k < n; k++) values[k + 1] = ((2 * k + 1) * x * values[k] - (k && k * values[k - 1])) / (k + 1);
  return values;
}

/** The Gauss-Legendre rule on [0, 1]. */
export function gaussRule(count: number): Rule {
  const rule = { nodes: new Float64Array(count), weights: new Float64Array(count) };
  for (let i = 0; i < count / 2; i++) {
    // Newton's method for a root of the Legendre polynomial, from the usual cosine estimate.
    let x = Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 0;
    for (let step = 0; step < 8; step++) {
      const values = legendreValues(x, count);
      slope = (count * (values[count - 1] - x * values[count])) / (1 - x * x);
      x -= values[count] / slope;
    }
    rule.nodes[i] = (1 - x) / 2;
    rule.nodes[count - 1 - i] = (1 + x) / 2;
    rule.weights[i] = rule.weights[count - 1 - i] = 1 / ((1 - x * x) * slope * slope);
  }
  return rule;
}

/** Nodes on a panel. */
export const ORDER = 16;
export const { nodes: NODES, weights: WEIGHTS } = gaussRule(ORDER);

/** The Lagrange polynomial of node k is BARYCENTRIC[k] · ∏ (t − tⱼ) over the other nodes. */
export const BARYCENTRIC: Float64Array = NODES.map(
  (node, k) => 1 / NODES.reduce((all, other, j) => (j === k ? all : all * (node - other)), 1),
);

/** The value at t of each node's Lagrange polynomial. */
export function lagrangeValues(t: number): Float64Array {
  const product = NODES.reduce((all, node) => all * (t - node), 1);
  return NODES.map((node, k) => (t === node ? 1 : (BARYCENTRIC[k] * product) / (t - node)));
}

/** LEGENDRE[j][k] is Pₖ at node j, up to degree ORDER. */
export const LEGENDRE: readonly Float64Array[] = Array.from(NODES, (node) => legendreValues(2 * node - 1, ORDER));

/** The weights that give the Legendre coefficient of this degree from values at the nodes. */
export const coefficientWeights = (degree: number): Float64Array =>
  WEIGHTS.map((weight, j) => (2 * degree + 1) * weight * LEGENDRE[j][degree]);

/** INTEGRALS[i] holds the weights of the integral from 0 to node i. */
export const INTEGRALS: readonly Float64Array[] = LEGENDRE.map((end, i) =>
  WEIGHTS.map((weight, j) => {
    let sum = NODES[i];
    for (let k = 1; k < ORDER; k++) sum += (LEGENDRE[j][k] * (end[k + 1] - end[k - 1])) / 2;
    return weight * sum;
  }),
);

/** Σ weights[j] · values[start + j] */
export function weightedSum(weights: Float64Array, values: Float64Array, start: number): number {
  let sum = 0;
  for (let j = 0; j < weights.length; j++) sum += weights[j] * values[start + j];
  return sum;
}

/**
 * The size ρ of the Bernstein ellipse of [0, 1] through x + iy. With a pole there, Legendre coefficients fall as ρ⁻ᵏ.
 */
export function bernsteinRadius(x: number, y: number): number {
  const span = Math.sqrt(x * x + y * y) + Math.sqrt((x - 1) ** 2 + y * y);
  return span + Math.sqrt(Math.max(0, span * span - 1));
}
