import { enclose, type Circle } from '../../numerics/fmm/tree.ts';
import { ORDER } from '../../numerics/gauss.ts';
import type { DoubleLayer } from '../operator/double-layer.ts';
import { type MeshPanel, type Panel, panelLength, type Range, rangesBy } from '../panels/panel.ts';
import { forEachNode, PANEL_VALUES } from '../panels/panel-records.ts';

/** On each patch, three polynomials for each component of the density. */
export const PATCH_UNKNOWNS = 6;
/** Patches grow longer where there would be more. The coarse matrix then has 4,800 rows. */
const MOST_PATCHES = 800;
/** In thicknesses of the channel. */
const [SHORT_PATCH, LONG_PATCH] = [1.5, 4];

export interface Patch extends Range, Circle {}

/**
 * Groups panels into runs a few times as long as the channel beside them is thick.
 * A long channel's slow modes vary little on that scale.
 */
export function withPatches(panels: readonly Panel[], thicknesses: readonly number[], accuracy: number): MeshPanel[] {
  const spans = panels.map((panel, i) => panelLength(panel) / thicknesses[i]);
  const total = spans.reduce((sum, span) => sum + span, 0);
  const loops = panels[panels.length - 1].edge.loop + 1;
  // Shorter patches save GMRES steps, for as long as factoring the coarse matrix costs less than those steps.
  const affordable = Math.min(LONG_PATCH, total / Math.cbrt(-1500 * Math.log(accuracy) * panels.length));
  const wanted = Math.max(SHORT_PATCH, affordable, total / Math.max(MOST_PATCHES - loops, MOST_PATCHES / 2));
  let [patch, span] = [0, 0];
  return panels.map((panel, i) => {
    const atCorner = panel.grading > 2 && !panel.reversed && span > wanted / 4;
    if (i && (panel.edge.loop !== panels[i - 1].edge.loop || atCorner || span + spans[i] / 2 >= wanted))
      [patch, span] = [patch + 1, 0];
    span += spans[i];
    return { ...panel, thickness: thicknesses[i], patch };
  });
}

export const patchesOf = ({ panels, points }: DoubleLayer): Patch[] =>
  rangesBy(panels, ({ patch }) => patch).map((range) => ({
    ...range,
    ...enclose(points.circles.slice(range.first, range.end)),
  }));

/** Powers of x and y, in the order that they are tried. Along a straight patch many repeat each other, and are passed over. */
const MONOMIALS = [
  [0, 0],
  [1, 0],
  [0, 1],
  [2, 0],
  [1, 1],
  [0, 2],
  [3, 0],
  [0, 3],
  [4, 0],
  [0, 4],
];
/** A monomial is kept if this much of it is new. */
const LEAST_NEW = 1e-3;

/** Orthonormal polynomials on one patch, times `roots`, in a density's layout with the x values alone filled. */
function patchPolynomials(records: Float64Array, patch: Patch, roots: Float64Array): Float64Array[] {
  const product = (a: Float64Array, b: Float64Array): number => a.reduce((sum, value, i) => sum + value * b[i], 0);
  const kept: Float64Array[] = [];
  for (const [i, j] of MONOMIALS) {
    if (2 * kept.length === PATCH_UNKNOWNS) break;
    const values = new Float64Array((patch.end - patch.first) * PANEL_VALUES);
    let mass = 0;
    forEachNode(records, patch.first, patch.end, (x, y, index) => {
      values[index - patch.first * PANEL_VALUES] =
        roots[index] * ((x - patch.x) / patch.radius) ** i * ((y - patch.y) / patch.radius) ** j;
      mass += roots[index] ** 2;
    });
    for (const other of kept) {
      const along = product(values, other);
      other.forEach((value, at) => (values[at] -= along * value));
    }
    const size = Math.sqrt(product(values, values));
    if (size > LEAST_NEW * Math.sqrt(mass)) kept.push(values.map((value) => value / size));
  }
  return kept;
}

/** PATCH_UNKNOWNS densities, one after another. On each patch they are orthonormal once multiplied by `roots`, the roots of the weights. */
export function patchBasis(
  { space, records, length }: DoubleLayer,
  patches: readonly Patch[],
  roots: Float64Array,
): number {
  const address = space.cleared(PATCH_UNKNOWNS * length);
  const values = space.doubles(address, PATCH_UNKNOWNS * length);
  for (const patch of patches) {
    patchPolynomials(records, patch, roots).forEach((polynomial, k) => {
      values.set(polynomial, 2 * k * length + patch.first * PANEL_VALUES);
      values.set(polynomial.subarray(0, -ORDER), (2 * k + 1) * length + patch.first * PANEL_VALUES + ORDER);
    });
  }
  return address;
}
