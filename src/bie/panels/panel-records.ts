import { type Circle, clumpCircles, type Clumps } from '../../numerics/fmm/tree.ts';
import type { Points } from '../../numerics/fmm/plan.ts';
import { NODES, ORDER, WEIGHTS } from '../../numerics/gauss.ts';
import { type Panel, taylorSeries } from './panel.ts';
import { safeEllipse, type Space } from '../operator/space.ts';

/**
 * Where each thing sits in a panel's record, in doubles: its origin, its nodes' offsets, their outward normals times weight over 4π,
 * then what the near quadrature needs to draw the curve. The first three make it a clump of the FMM.
 */
export const Slot = {
  x: 2,
  y: 18,
  normalX: 34,
  normalY: 50,
  grading: 66,
  degree: 67,
  orientation: 68,
  nearRadius: 69,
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

/** The arc length that a node stands for. */
export const nodeWeight = (record: Float64Array, node: number): number =>
  4 * Math.PI * Math.sqrt(record[Slot.normalX + node] ** 2 + record[Slot.normalY + node] ** 2);

export function recordLength(record: Float64Array): number {
  let length = 0;
  for (let node = 0; node < ORDER; node++) length += nodeWeight(record, node);
  return length;
}

/** Calls `visit` with each node's position, and the index of its x value in a density. Its y value is ORDER further on. */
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
 * Puts the records in a workspace as the FMM's sources.
 * Targets that need the near quadrature, or are within `range`, stay out of expansions.
 */
export function storePanels(space: Space, records: Float64Array, tolerance: number, range: number): Points {
  const clumps: Clumps = { address: space.store(records), stride: RECORD_BYTES, count: records.length / RECORD_SIZE };
  const stored = space.doubles(clumps.address, records.length);
  const ellipse = safeEllipse(tolerance);
  const circles = clumpCircles(space, clumps).map((circle, panel): Circle => {
    const record = recordAt(stored, panel);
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
