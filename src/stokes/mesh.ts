import Flatbush from 'flatbush';
import { tangentAt } from '../geometry/curve.ts';
import { angleBetween, cross, distance, dot, type Point, subtract } from '../geometry/point.ts';
import { bernsteinRadius, ORDER } from '../numerics/gauss.ts';
import { isSharp, type Joint, type Piece } from './boundary.ts';
import type { Clearance } from './clearance.ts';
import { jointOf, type Panel, panelEnds, panelLength, splitWhile, TUNE, wallPointAt, wholePanel } from './panel.ts';

export interface MeshSetting {
  pieces: readonly Piece[];
  clearance: Clearance;
  /** Points off the boundary at which the density's continuation is singular. */
  poles: readonly Point[];
  /** The narrowest port's width. */
  scale: number;
  accuracy: number;
  /** How much an error on this panel counts, from 0 to 1. */
  importance: (panel: Panel) => number;
}

/** At a right angle the density has a term in s^0.544, and what a panel of length s misses costs the square of that. */
export const CORNER_POWER = 1.09;
const MOST_TURN = 0.51 * Math.PI;

export function thicknessBeside(panel: Panel, { clearance, scale }: MeshSetting): number {
  if (panel.piece.cap >= 0) return distance(panel.piece.curve.from, panel.piece.curve.to);
  return Math.min(...[0.1, 0.5, 0.9].map((share) => clearance.thickness(wallPointAt(panel, share), scale / 4)));
}

function turnOf({ curve, start, end }: Panel): number {
  if (curve.kind === 'line') return 0;
  const [first, middle, last] = [start, (start + end) / 2, end].map((t) => tangentAt(curve, t));
  return Math.abs(angleBetween(first, middle)) + Math.abs(angleBetween(middle, last));
}

const cornerStrength = (joint: Joint): number => Math.min(1, Math.abs(joint.turn) / (Math.PI / 2));

/** What a singularity at the point leaves in the panel's last Legendre coefficient, taking the panel as straight. */
function decayFrom(point: Point, [from, to]: [Point, Point], grading: number): number {
  const [chord, offset] = [subtract(to, from), subtract(point, from)];
  const [x, y] = [dot(offset, chord) / dot(chord, chord), cross(chord, offset) / dot(chord, chord)];
  const [size, angle] = [Math.hypot(x, y) ** (1 / grading), Math.atan2(y, x) / grading];
  return bernsteinRadius(size * Math.cos(angle), size * Math.sin(angle)) ** (1 - ORDER);
}

/** Panels chosen from the geometry alone, so that the first solve is usually the last. */
export function firstPanels(setting: MeshSetting, checkCount: (panels: number) => void): Panel[] {
  const { pieces, poles, accuracy, importance } = setting;
  const singular = [
    ...pieces.filter(({ start }) => isSharp(start)).map(({ start }) => ({ at: start.at, strength: cornerStrength(start), joint: start })),
    ...poles.map((at) => ({ at, strength: 1, joint: undefined })),
  ];
  const index = new Flatbush(singular.length + 1);
  for (const { at } of singular) index.add(at[0], at[1]);
  index.add(1e30, 1e30);
  index.finish();

  const tooCoarse = (panel: Panel): boolean => {
    const { piece, grading } = panel;
    if (turnOf(panel) > MOST_TURN || (panel.end === 1 && (isSharp(piece.start) || isSharp(piece.end)))) return true;
    const [length, thickness, ends] = [panelLength(panel), thicknessBeside(panel, setting), panelEnds(panel)];
    if (length > TUNE.length * thickness) return true;
    const allowed = accuracy / (importance(panel) * Math.min(1, length / thickness) ** CORNER_POWER);
    const own = grading > 1 ? jointOf(panel) : undefined;
    if (own && TUNE.tip * cornerStrength(own) > allowed) return true;
    const [[x, y], reach] = [ends[0], 4 * length];
    return index.search(x - reach, y - reach, x + reach, y + reach).some((i) => {
      const { at, strength, joint } = singular[i];
      return (!own || joint !== own) && TUNE.predict * strength * decayFrom(at, ends, grading) > allowed;
    });
  };
  let count = pieces.length;
  const needsSplit = (panel: Panel): boolean => {
    if (!tooCoarse(panel)) return false;
    checkCount(++count);
    return true;
  };
  return pieces.flatMap((piece) => splitWhile(wholePanel(piece), needsSplit));
}
