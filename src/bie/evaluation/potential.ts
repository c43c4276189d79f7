import { tangentAt } from '../../geometry/curves/curve.ts';
import { leftOf, type Point, rotate } from '../../geometry/point.ts';
import { INTEGRALS, lagrangeValues, LEGENDRE, ORDER, weightedSum, WEIGHTS } from '../../numerics/gauss.ts';
import type { DeadEnd } from '../panels/dead-ends.ts';
import type { SourcePoint } from '../operator/hole-sources.ts';
import { loopRanges, type Panel, panelLength, type Range } from '../panels/panel.ts';
import { PANEL_VALUES, recordAt, recordsOf, Slot } from '../panels/panel-records.ts';
import type { Discretised } from '../panels/refine.ts';
import type { LayerKind } from '../operator/space.ts';

export interface Corner {
  at: Point;
  /** The unit vector into the fluid. */
  bisector: Point;
  /** The length of the shorter wall beside it, or the narrowest port's width if that is less. */
  size: number;
}

/**
 * The solved densities and all else that is needed to evaluate the flows anywhere. Plain data, so it can be stored or
 * sent to a worker.
 */
export interface Potential extends PotentialSetting {
  /** The ends of long closed slits, which the solve left out because their fluid is still. */
  deadEnds?: readonly DeadEnd[];
  flows: number;
  /** The panels' geometry. See panels/panel-records.ts. */
  records: Float64Array;
  /** For each panel and flow, three rows: σ's x and y, and the running flux β = ∫σ·n ds from the start of the loop. */
  densities: Float64Array;
  /**
   * For each loop, the point where it starts and β's value on returning there, by flow. That is zero except for a hole
   * with ports.
   */
  seams: { at: Point; fluxes: number[] }[];
  corners: Corner[];
}

export interface PotentialSetting {
  kind: LayerKind;
  accuracy: number;
  /** The tolerance of the FMM and the near quadrature. */
  tolerance: number;
  /** The narrowest port's width. */
  scale: number;
  sourcePoints: readonly SourcePoint[];
  /** For each flow, the force and torque of each hole's source point. */
  holeStrengths: number[][];
}

const DENSITY_ROWS = 3;
export const FLOW_VALUES = DENSITY_ROWS * ORDER;

/**
 * Integrates σ·n along one panel into its row of running flux β. Takes β at the panel's start, and returns β at its
 * end.
 */
function writeRunningFlux(record: Float64Array, rows: Float64Array, entering: number): number {
  const rates = WEIGHTS.map(
    (weight, j) =>
      (4 * Math.PI * (rows[j] * record[Slot.normalX + j] + rows[ORDER + j] * record[Slot.normalY + j])) / weight,
  );
  const gain = weightedSum(WEIGHTS, rates, 0);
  INTEGRALS.forEach((weights, j) => {
    const fromOrigin = weightedSum(weights, rates, 0);
    rows[PANEL_VALUES + j] = entering + (record[Slot.orientation] > 0 ? fromOrigin : gain - fromOrigin);
  });
  return entering + gain;
}

/** Weights that extrapolate a panel's node values to its start, and to its end. */
const END_WEIGHTS = [lagrangeValues(0), lagrangeValues(1)];
/** Combinations of the two highest Legendre polynomials that are 1 at one end of a panel and 0 at the other. */
const END_BUMPS = [-1, 1].map((sign) =>
  Float64Array.from(LEGENDRE, (values) => (values[ORDER - 2] + sign * values[ORDER - 1]) / 2),
);

/**
 * Makes the density continuous from panel to panel round a loop, except at sharp corners. Any jump would put a pole in
 * the pressure. Only the two highest Legendre modes are changed, which leaves the field away from the wall as it was.
 */
function closeJumps(panels: readonly Panel[], { first, end }: Range, densities: Float64Array, flows: number): void {
  for (let before = first; before < end; before++) {
    const after = before + 1 < end ? before + 1 : first;
    if (panels[before].edge !== panels[after].edge && panels[after].edge.start.sharp) continue;
    const [leaving, entering] = [panels[before].reversed ? 0 : 1, panels[after].reversed ? 1 : 0];
    const share = panelLength(panels[before]) / (panelLength(panels[before]) + panelLength(panels[after]));
    for (let row = 0; row < flows * DENSITY_ROWS; row++) {
      // The running flux may really jump where the loop closes.
      if (after === first && row % DENSITY_ROWS === 2) continue;
      const [a, b] = [before * flows * FLOW_VALUES + row * ORDER, after * flows * FLOW_VALUES + row * ORDER];
      const jump = weightedSum(END_WEIGHTS[entering], densities, b) - weightedSum(END_WEIGHTS[leaving], densities, a);
      for (let j = 0; j < ORDER; j++) {
        densities[a + j] += share * jump * END_BUMPS[leaving][j];
        densities[b + j] -= (1 - share) * jump * END_BUMPS[entering][j];
      }
    }
  }
}

function cornersOf(panels: readonly Panel[], scale: number): Corner[] {
  return loopRanges(panels).flatMap(({ first, end }) =>
    panels.slice(first, end).flatMap(({ edge, grading, reversed }, i, loop) => {
      if (grading === 1 || reversed || !edge.start.sharp) return [];
      const half = -edge.start.turn / 2;
      const bisector = leftOf(rotate(tangentAt(edge.curve, 0), [Math.cos(half), Math.sin(half)]));
      return [
        {
          at: edge.start.at,
          bisector,
          size: Math.min(scale, edge.length, loop[(i + loop.length - 1) % loop.length].edge.length),
        },
      ];
    }),
  );
}

/** Packs solved densities for evaluation: adds their running flux, and makes them continuous. */
export function potentialOf({ panels, densities: solved }: Discretised, setting: PotentialSetting): Potential {
  const [records, flows] = [recordsOf(panels), solved.length];
  const densities = new Float64Array(panels.length * flows * FLOW_VALUES);
  const seams = loopRanges(panels).map((loop) => {
    const fluxes = solved.map((density, flow) => {
      let flux = 0;
      for (let panel = loop.first; panel < loop.end; panel++) {
        const rows = densities.subarray((panel * flows + flow) * FLOW_VALUES);
        rows.set(density.subarray(panel * PANEL_VALUES, (panel + 1) * PANEL_VALUES));
        flux = writeRunningFlux(recordAt(records, panel), rows, flux);
      }
      return flux;
    });
    closeJumps(panels, loop, densities, flows);
    return { at: panels[loop.first].edge.start.at, fluxes };
  });
  return { ...setting, flows, records, densities, seams, corners: cornersOf(panels, setting.scale) };
}
