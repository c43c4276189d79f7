import { type Circle, clumpCircles, type Clumps } from '../../numerics/fmm/tree.ts';
import type { Points } from '../../numerics/fmm/plan.ts';
import { NODES, ORDER, WEIGHTS } from '../../numerics/gauss.ts';
import { type Panel, taylorSeries } from './panel.ts';
import { safeEllipse, type Space } from '../operator/space.ts';

/**
 * A panel's record is a row of doubles that the WebAssembly code reads. It starts with an origin, x and y, and these
 * are the offsets of the rest. The origin and the nodes have the layout of an FMM clump.
 */
export const Slot = {
  /** The 16 nodes, as offsets from the origin. */
  x: 2,
  y: 18,
  /** Their outward normals, times their quadrature weights over 4π. */
  normalX: 34,
  normalY: 50,
  grading: 66,
  /** The degree of the polynomial at `taylor`. */
  degree: 67,
  /** 1 if the panel runs the way of the boundary, and −1 if it is reversed. */
  orientation: 68,
  /** Targets further than this from the middle node need no near quadrature. */
  nearRadius: 69,
  /** The curve, as the complex coefficients from `taylorSeries`. */
  taylor: 70,
} as const;
export const RECORD_SIZE = 120;
export const RECORD_BYTES = 8 * RECORD_SIZE;
/** Doubles in a density or a velocity on one panel: 16 x values, then 16 y values. */
export const PANEL_VALUES = 2 * ORDER;
export const PANEL_BYTES = 8 * PANEL_VALUES;

function writeRecord(panel: Panel, record: Float64Array): void {
  const series = taylorSeries(panel);
  const { grading } = panel;
  const orientation = panel.reversed ? -1 : 1;
  record.set(panel.curve.from);
  record.set([grading, series.length - 1, orientation], Slot.grading);
  series.forEach((term, k) => record.set(term, Slot.taylor + 2 * k));
  for (let j = 0; j < ORDER; j++) {
    const v = NODES[j] ** grading;
    let [x, y, slopeX, slopeY] = [0, 0, 0, 0];
    // Horner's rule, for the position and its derivative.
    for (let k = series.length - 1; k >= 0; k--) {
      slopeX = slopeX * v + x;
      slopeY = slopeY * v + y;
      x = x * v + series[k][0];
      y = y * v + series[k][1];
    }
    const weight = (orientation * WEIGHTS[j] * grading * v) / (4 * Math.PI * NODES[j]);
    record[Slot.x + j] = x;
    record[Slot.y + j] = y;
    record[Slot.normalX + j] = weight * slopeY;
    record[Slot.normalY + j] = -weight * slopeX;
  }
}

export function recordsOf(panels: readonly Panel[]): Float64Array {
  const records = new Float64Array(RECORD_SIZE * panels.length);
  panels.forEach((panel, i) => writeRecord(panel, recordAt(records, i)));
  return records;
}

export const recordAt = (records: Float64Array, panel: number): Float64Array =>
  records.subarray(RECORD_SIZE * panel, RECORD_SIZE * (panel + 1));

/** A node's quadrature weight: the arc length that it accounts for. */
export const nodeWeight = (record: Float64Array, node: number): number =>
  4 * Math.PI * Math.sqrt(record[Slot.normalX + node] ** 2 + record[Slot.normalY + node] ** 2);

export function recordLength(record: Float64Array): number {
  let length = 0;
  for (let node = 0; node < ORDER; node++) length += nodeWeight(record, node);
  return length;
}

/**
 * Calls `visit` with each node's position, and the index of its x value in a density. Its y value is ORDER further on.
 */
export function forEachNode(
  records: Float64Array,
  first: number,
  end: number,
  visit: (x: number, y: number, index: number) => void,
): void {
  for (let panel = first, at = first * RECORD_SIZE; panel < end; panel++, at += RECORD_SIZE) {
    for (let j = 0; j < ORDER; j++)
      visit(
        records[at] + records[at + Slot.x + j],
        records[at + 1] + records[at + Slot.y + j],
        panel * PANEL_VALUES + j,
      );
  }
}

/**
 * Stores the records in a workspace as the FMM's sources. Each panel's `reach` keeps the FMM away from targets that
 * need near quadrature, or that are within `range`.
 */
export function storePanels(space: Space, records: Float64Array, tolerance: number, range: number): Points {
  const clumps: Clumps = { address: space.store(records), stride: RECORD_BYTES, count: records.length / RECORD_SIZE };
  const stored = space.doubles(clumps.address, records.length);
  const ellipse = safeEllipse(tolerance);
  const circles = clumpCircles(space, clumps).map((circle, panel): Circle => {
    const record = recordAt(stored, panel);
    // How far the safe ellipse extends past the panel's end, in panel lengths. The next line adds a margin, larger if
    // it is curved.
    const beyondEnd = (0.5 + (ellipse + 1 / ellipse) / 4) ** record[Slot.grading] - 1;
    const reach = circle.radius + (record[Slot.degree] > 1 ? 1.3 : 1.02) * beyondEnd * recordLength(record);
    // The quadrature measures this radius from the middle node.
    record[Slot.nearRadius] =
      reach +
      Math.hypot(record[0] + record[Slot.x + ORDER / 2] - circle.x, record[1] + record[Slot.y + ORDER / 2] - circle.y);
    return { ...circle, reach: Math.max(reach, circle.radius + range) };
  });
  return { clumps, circles };
}
