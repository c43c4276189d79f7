import { enclose, type Circle } from '../../numerics/fmm/tree.ts';
import { ORDER } from '../../numerics/gauss.ts';
import type { DoubleLayer } from '../operator/double-layer.ts';
import { type MeshPanel, type Panel, panelLength, type Range, rangesBy } from '../panels/panel.ts';
import { forEachNode, PANEL_VALUES } from '../panels/panel-records.ts';

/** On each patch, three polynomials for each component of the density. */
export const PATCH_UNKNOWNS = 6;
/** Patches are made longer to stay within this count, at which the coarse matrix has 4,800 rows. */
const MOST_PATCHES = 800;
/** The usual bounds on a patch's length, in thicknesses of the channel. */
const [SHORT_PATCH, LONG_PATCH] = [1.5, 4];

/** A run of consecutive panels, and a circle that encloses them. */
export interface Patch extends Range, Circle {}

/**
 * The cost of the GMRES steps for each panel and each factor e of accuracy, in the units in which factoring costs
 * patches³.
 */
const STEP_COST = 1500;

/**
 * Groups panels into patches, each a few times as long as the channel beside it is thick. The modes that slow GMRES in
 * a long channel vary little over that length.
 */
export function withPatches(panels: readonly Panel[], thicknesses: readonly number[], accuracy: number): MeshPanel[] {
  const spans = panels.map((panel, i) => panelLength(panel) / thicknesses[i]);
  const total = spans.reduce((sum, span) => sum + span, 0);
  const loops = panels[panels.length - 1].edge.loop + 1;
  // Shorter patches save GMRES steps, but factoring costs the cube of their count. This length balances the two.
  const affordable = Math.min(LONG_PATCH, total / Math.cbrt(-STEP_COST * Math.log(accuracy) * panels.length));
  const wanted = Math.max(SHORT_PATCH, affordable, total / Math.max(MOST_PATCHES - loops, MOST_PATCHES / 2));
  let [patch, span] = [0, 0];
  return panels.map((panel, i) => {
    // Prefer to start a patch at a sharp corner, unless that leaves the last one very short.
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

/**
 * Powers of x and y, in the order that they are tried. On a straight patch many depend on earlier ones, and are
 * skipped.
 */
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
/** A monomial is kept if this much of it is left once it is made orthogonal to the earlier ones. */
const LEAST_NEW = 1e-3;

/**
 * Orthonormal polynomials on one patch, by Gram-Schmidt, times `roots`. They are laid out like a density, with only the
 * x values filled.
 */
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

/**
 * The address of PATCH_UNKNOWNS vectors, each holding one basis function for every patch. The functions are multiplied
 * by `roots`, the square roots of the weights, which makes them orthonormal as plain vectors.
 */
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
