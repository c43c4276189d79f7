import { portsOf } from '../geometry/region.ts';
import { movePorts } from './arms.ts';
import { piecesOf } from './boundary.ts';
import { Clearance } from './clearance.ts';
import { ductMismatch, ductResistance } from './duct.ts';
import { wallPointAt, wholePanel } from './panel.ts';
import type { CoreTask } from './types.ts';

export interface Gaps {
  /** The least distance across the fluid between two different walls. */
  narrowest: number;
  /** With a depth, the factor that matches the core's pressures to the exact duct's. Otherwise 1. */
  match: number;
}

/** Samples on a wall as long as the narrowest port is wide, and the most on any one curve. */
const [SAMPLES_PER_WIDTH, MOST_SAMPLES] = [8, 48];
/** Ports stand this many widths beyond the first feature, so that no wall beside them has zero length. */
const STUB = 0.05;

/**
 * The depth-averaged equation misses a duct's resistance by a factor that depends on depth over width.
 * The core's factor is the mean of that over its walls, each weighted by the resistance of a duct as wide as the gap there.
 * It depends on the shape alone, not on the panels, so that answers converge as the accuracy rises.
 */
export function measureGaps({ region, depth, accuracy }: CoreTask): Gaps {
  const widths = portsOf(region).map(({ width }) => width);
  const [least, widest] = [Math.min(...widths), Math.max(...widths)];
  const pieces = piecesOf(movePorts(region, widths.map((width) => (STUB - 1) * width)), accuracy);
  const clearance = new Clearance(pieces);
  const samples = pieces.filter(({ cap }) => cap < 0).flatMap((piece) => {
    const count = Math.min(MOST_SAMPLES, Math.ceil(3.9 + (SAMPLES_PER_WIDTH * piece.length) / least));
    return Array.from({ length: count }, (_, i) => ({
      gap: Math.min(widest, clearance.gap(wallPointAt(wholePanel(piece), (i + 0.5) / count))),
      length: piece.length / count,
    }));
  });
  const narrowest = samples.reduce((all, { gap }) => Math.min(all, gap), least);
  if (depth === undefined) return { narrowest, match: 1 };
  const resistance = (matched: boolean): number =>
    samples.reduce((sum, { gap, length }) => sum + (length * ductResistance(gap, depth)) / (matched ? 1 : ductMismatch(gap, depth)), 0);
  return { narrowest, match: resistance(true) / resistance(false) };
}
