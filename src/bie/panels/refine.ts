import { coefficientWeights, lagrangeValues, NODES, ORDER, weightedSum } from '../../numerics/gauss.ts';
import { cornerGrading, type MeshSetting } from './first-panels.ts';
import { type CornerGrading, type MeshPanel, type Panel, panelLength, parameterIn, splitPanel } from './panel.ts';
import { PANEL_VALUES } from './panel-records.ts';

/** Densities on a list of panels: for each flow, PANEL_VALUES numbers a panel. */
export interface Discretised {
  panels: readonly MeshPanel[];
  densities: Float64Array[];
}

/** By grading. On a graded panel, values count as the root of their distance from the corner, as they do in GMRES. */
const TAILS = Array.from({ length: 9 }, (_, grading) =>
  [ORDER - 2, ORDER - 1].map((degree) =>
    coefficientWeights(degree).map((weight, j) => weight * NODES[j] ** (grading >> 1)),
  ),
);
/** A density's last coefficients cannot fall below this share of its size. */
const ROUNDING = 4e-15;
/** The last coefficients overstate the error of the velocity about this much, and that of the ports' pressures ten times more. */
const OVERSTATED = 30;

/** For each panel, the error that its density's last Legendre coefficients point to, relative to each flow's `speeds`. */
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

/** Splits once, and again toward the panel's vertex for as long as a singularity there would still leave too much error. */
function splitFor(panel: MeshPanel, excess: number, grading: CornerGrading): MeshPanel[] {
  if (excess <= 1) return [panel];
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
