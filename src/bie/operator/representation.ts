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

/** Δu − λ²u = ∇p in a closed region. The region's ports, if any, name its caps. */
export interface Domain {
  region: Region;
  lambda: number;
  accuracy: number;
  /** The width of the narrowest passage that the data drive. */
  scale: number;
  /** Slits and walls thinner than this are meshed as if they were this thick. By default it is a sixteenth of the scale. */
  thinnest?: number;
  /** How much an error on a panel counts, from 0 to 1. */
  importance?: (panel: Panel) => number;
}

/** How a domain's flow is represented: a layer on panels, and in plain planar flow a source in each hole. */
export interface Representation {
  setting: MeshSetting;
  kind: LayerKind;
  sourcePoints: SourcePoint[];
  panels: MeshPanel[];
}

/** Solids this many port widths thick are as good as open space. */
const THICK = 12;
/** The length over thickness at which a solid starts to trouble the plain layer. */
const FOLDED = 25;
/** Every source point acts on every node, so beyond this many the FMM had better carry the forces. */
const MOST_SOURCE_POINTS = 60;
/** The single layer's weight, over the walls' mean thickness. */
const COUPLING = 3;

/**
 * A double layer's density is also the velocity of a flow in the solid, under the same stress. In a solid of length L and thickness t
 * that flow is (L/t)³ times too fast, which costs both digits and GMRES steps: so it is in a hairpin, a spiral or a thin island.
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

/** Adding a single layer (Hebeker, 1986) lets the solid's flow slip against a drag. It also exerts the holes' forces and torques. */
function combinedLayer(panels: readonly MeshPanel[]): LayerKind {
  const perimeter = panels.reduce((sum, panel) => sum + panelLength(panel), 0);
  const spans = panels.reduce((sum, panel) => sum + panelLength(panel) / panel.thickness, 0);
  const { minX, minY, maxX, maxY } = boxOf(panels.flatMap(panelEnds));
  // The single layer is positive when its logarithm vanishes only beyond the whole boundary.
  return { lambda: 0, coupling: (COUPLING * spans) / perimeter, logRange: 2 * Math.hypot(maxX - minX, maxY - minY) };
}

const sourcePointIn = (hole: readonly Edge[]): SourcePoint => ({
  at: sourcePointOf(hole),
  range: hole.reduce((sum, { length }) => sum + length, 0) / 2,
});

/** The first panels, and the layer that suits the shape, unless `combine` asks for the combined one. Throws if the domain is too large. */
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
