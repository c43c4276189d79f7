import { coefficientWeights, lagrangeValues, NODES, ORDER, weightedSum } from '../../numerics/gauss.ts';
import { cornerGrading, type MeshSetting } from './first-panels.ts';
import { type CornerGrading, type MeshPanel, type Panel, panelLength, parameterIn, splitPanel } from './panel.ts';
import { PANEL_VALUES } from './panel-records.ts';

/** Densities on a list of panels: for each flow, PANEL_VALUES numbers a panel. */
export interface Discretised {
  panels: readonly MeshPanel[];
  densities: Float64Array[];
}

/**
 * By grading, the weights that give a density's last two Legendre coefficients. On a graded panel, values are weighted
 * by the square root of their distance from the corner, as in the L² norm that GMRES minimises.
 */
const TAILS = Array.from({ length: 9 }, (_, grading) =>
  [ORDER - 2, ORDER - 1].map((degree) =>
    coefficientWeights(degree).map((weight, j) => weight * NODES[j] ** (grading >> 1)),
  ),
);
/**
 * Rounding leaves about this share of the density's size in its last coefficients, so that much is not counted as
 * error.
 */
const ROUNDING = 4e-15;
/**
 * The last coefficients overstate the velocity's error by about this factor, and the error of the ports' pressures ten
 * times more.
 */
const OVERSTATED = 30;

/**
 * Estimates each panel's error from its density's last Legendre coefficients. `speeds` are the flows' largest boundary
 * velocities.
 */
export function panelErrors(
  { panels, densities }: Discretised,
  speeds: readonly number[],
  { scale, importance }: MeshSetting,
): number[] {
  const floors = densities.map(
    (density) => ROUNDING * density.reduce((most, value) => Math.max(most, Math.abs(value)), 0),
  );
  return panels.map((panel, i) => {
    const tails = densities.map((density, flow) => {
      const coefficients = TAILS[panel.grading].flatMap((row) =>
        [0, ORDER].map((axis) => weightedSum(row, density, i * PANEL_VALUES + axis)),
      );
      return Math.max(0, Math.hypot(...coefficients) - floors[flow]) / speeds[flow];
    });
    return (
      (Math.max(...tails) * Math.sqrt(panelLength(panel) / scale) * importance(panel)) /
      (panel.grading === 2 ? OVERSTATED / 3 : OVERSTATED)
    );
  });
}

/**
 * Splits a panel whose error is `excess` times too large, and keeps splitting the halves that are expected to remain
 * too coarse.
 */
function splitFor(panel: MeshPanel, excess: number, grading: CornerGrading): MeshPanel[] {
  if (excess <= 1) return [panel];
  // The factor by which a split is expected to reduce a half's error. It is far less for the half that touches the
  // vertex.
  const gain = ({ start }: Panel): number => (start > 0 ? 1e4 : panel.grading > 1 ? grading.ratio ** 2 : 60);
  return splitPanel(panel, grading).flatMap((half) => splitFor(half, excess / gain(half), grading));
}

/** Splits the panels whose errors are too large, and carries the densities over as a first guess. */
export function refine({ panels, densities }: Discretised, errors: readonly number[], accuracy: number): Discretised {
  const families = panels.map((panel, i) =>
    splitFor(panel, errors[i] > accuracy / 2 ? (2 * errors[i]) / accuracy : 0, cornerGrading(accuracy)),
  );
  const finer = families.flat();
  const guesses = densities.map(() => new Float64Array(finer.length * PANEL_VALUES));
  let at = 0;
  families.forEach((family, parent) => {
    for (const panel of family) {
      NODES.forEach((node, j) => {
        const weights = lagrangeValues(family.length === 1 ? node : parameterIn(panels[parent], panel, node));
        guesses.forEach((guess, flow) => {
          for (const axis of [0, ORDER])
            guess[at + axis + j] = weightedSum(weights, densities[flow], parent * PANEL_VALUES + axis);
        });
      });
      at += PANEL_VALUES;
    }
  });
  return { panels: finer, densities: guesses };
}
