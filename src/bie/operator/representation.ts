import { boxOf } from '../../geometry/point.ts';
import type { Region } from '../../geometry/regions/region.ts';
import { type Edge, edgesOf } from '../panels/boundary.ts';
import { Clearance, sourcePointOf } from '../panels/clearance.ts';
import { withPatches } from '../preconditioner/coarse-space.ts';
import type { SourcePoint } from './hole-sources.ts';
import { kernelFor } from './kernel.ts';
import { checkCrowding, checkSize } from '../limits.ts';
import { firstPanels, type MeshSetting, thicknessBeside } from '../panels/first-panels.ts';
import { type MeshPanel, type Panel, panelEnds, panelLength, wallPointAt } from '../panels/panel.ts';
import type { LayerKind } from './space.ts';

/**
 * A closed region in which to solve Δu − λ²u = ∇p. Its ports, if any, mark the caps: the edges through which fluid
 * enters and leaves.
 */
export interface Domain {
  region: Region;
  /** √10 over the depth, or 0 for planar flow. */
  lambda: number;
  accuracy: number;
  /** The length that errors are measured against: the narrowest port's width. */
  scale: number;
  /**
   * Slits and walls thinner than this are meshed as if they were this thick. By default it is a sixteenth of the scale.
   */
  thinnest?: number;
  /** How much an error on a panel counts, from 0 to 1. */
  importance?: (panel: Panel) => number;
}

/**
 * The form in which a flow is sought: a layer potential on panels, plus a source point in each hole if the layer needs
 * them.
 */
export interface Representation {
  setting: MeshSetting;
  kind: LayerKind;
  sourcePoints: SourcePoint[];
  panels: MeshPanel[];
}

/** In port widths. Solid thicker than this between two walls is ignored when looking for folds. */
const THICK = 12;
/** A shape is folded if it has a strip of solid that is more than this many times longer than thick. */
const FOLDED = 25;
/**
 * Source points are summed directly at every node. With more holes than this, a single layer is used instead, which the
 * FMM can sum.
 */
const MOST_SOURCE_POINTS = 60;
/** The single layer's weight is this number divided by the channels' mean thickness. */
const COUPLING = 3;

/**
 * Whether the shape has a long, thin strip of solid, as a hairpin, a spiral or a slim island does. The double layer's
 * density is the velocity of a fictitious flow in the solid, and grows there as (length/thickness)³. That costs both
 * digits and GMRES steps.
 */
function isFolded(panels: readonly Panel[], { clearance, scale }: MeshSetting): boolean {
  let run = 0;
  return panels.some((panel, i) => {
    const solid = panel.edge.cap < 0 ? clearance.solid(wallPointAt(panel, 0.5), THICK * scale) : Infinity;
    if (solid === Infinity || panel.edge.loop !== panels[i - 1]?.edge.loop) run = 0;
    run += panelLength(panel) / Math.max(solid, scale / 100);
    return run > FOLDED;
  });
}

/**
 * A double plus a single layer (Hebeker, 1986). The single layer keeps the density small in thin solids, and can exert
 * a force and a torque on each hole, so no source points are needed.
 */
function combinedLayer(panels: readonly MeshPanel[]): LayerKind {
  const perimeter = panels.reduce((sum, panel) => sum + panelLength(panel), 0);
  const spans = panels.reduce((sum, panel) => sum + panelLength(panel) / panel.thickness, 0);
  const { minX, minY, maxX, maxY } = boxOf(panels.flatMap(panelEnds));
  // The single layer is positive definite only if its logarithm's zero lies further off than the boundary is wide.
  return { lambda: 0, coupling: (COUPLING * spans) / perimeter, logRange: 2 * Math.hypot(maxX - minX, maxY - minY) };
}

const sourcePointIn = (hole: readonly Edge[]): SourcePoint => ({
  at: sourcePointOf(hole),
  range: hole.reduce((sum, { length }) => sum + length, 0) / 2,
});

/**
 * Chooses the first panels and the layer that suits the shape. `combine` forces a single layer in planar flow. Throws
 * if the domain is too large.
 */
export function representationOf(
  { region, lambda, accuracy, scale, thinnest = scale / 16, importance = (): number => 1 }: Domain,
  combine = false,
): Representation {
  const check = (panels: number): void => checkSize(panels, region.holes.length);
  const edges = edgesOf(region, accuracy);
  check(edges.length);
  const plain = !lambda && !combine && region.holes.length <= MOST_SOURCE_POINTS;
  // With a depth, a hole's own layer can exert a force, so it needs no source inside.
  const sourcePoints = plain
    ? region.holes.map((_, hole) => sourcePointIn(edges.filter(({ loop }) => loop === hole + 1)))
    : [];
  const poles = sourcePoints.map(({ at }) => at);
  const setting = { edges, clearance: new Clearance(edges), poles, scale, thinnest, lambda, accuracy, importance };
  const first = firstPanels(setting, check);
  const thicknesses = first.map((panel) => thicknessBeside(panel, setting));
  const panels = withPatches(first, thicknesses, accuracy);
  if (!lambda && (!plain || isFolded(panels, setting)))
    return { setting, kind: combinedLayer(panels), sourcePoints: [], panels };
  const kind = { lambda, coupling: 0, logRange: 0 };
  const middles = panels.map((panel) => wallPointAt(panel, 0.5).at);
  checkCrowding(middles, kernelFor(kind).range(accuracy / 100));
  return { setting, kind, sourcePoints, panels };
}
