import type { Layout } from '../../design/layout/types.ts';
import type { Warning } from '../../design/types.ts';
import { formatNumber, formatQuantity } from '../../design/quantities/units.ts';
import type { Point } from '../../geometry/point.ts';
import { listNames } from '../../base/wording.ts';
import { regimeWarnings } from './regime.ts';
import type { CloseJoint, ErrorEstimate, SolvedNetwork } from '../types.ts';

/** Of each kind. One more warning counts the rest. */
const MOST_LISTED = 20;
/** A gap that equals the depth is not narrower than it, whatever the rounding. */
const GAP_SLACK = 1e-6;

const length = (value: number): string => formatQuantity(value, 'length', { digits: 3 });
const quoted = (ids: readonly string[]): string => listNames(ids.map((id) => `"${id}"`));

function partAt(layout: Layout, element: number): { id: string; at: Point } {
  const { part, box } = layout.parts[layout.elements[element].part];
  return { id: part.id, at: [(box.minX + box.maxX) / 2, (box.minY + box.maxY) / 2] };
}

export const flowWarnings = (network: SolvedNetwork, estimate: ErrorEstimate): Warning[] => [
  ...closeJointWarnings(estimate.closeJoints),
  ...depthWarnings(network.layout, gapsOf(network)),
  ...regimeWarnings(network, estimate.inertia),
];

function closeJointWarning({ parts, gap, extraLength, error, at }: CloseJoint): Warning {
  const fault = `${length(gap)} of straight channel apart, too close for the flow to develop (error ${formatNumber(error, 1)})`;
  const message =
    parts.length === 1
      ? `Two features in ${quoted(parts)} are ${fault}. Set them ${length(extraLength)} further apart, or fuse the part.`
      : `The features of ${quoted([parts[0], parts.at(-1)!])} are ${fault}. Add ${length(extraLength)} between them, or fuse them.`;
  return { code: 'close-joint', message, parts, at };
}

/** A part with many close joints inside it gets one warning, for the worst. */
function closeJointWarnings(closeJoints: readonly CloseJoint[]): Warning[] {
  const seen = new Set<string>();
  const distinct = closeJoints.filter(({ parts }) => parts.length > 1 || (!seen.has(parts[0]) && seen.add(parts[0])));
  const warnings = distinct.slice(0, MOST_LISTED).map(closeJointWarning);
  const rest = distinct.length - MOST_LISTED;
  if (rest > 0)
    warnings.push({ code: 'close-joint', message: `Other joints that are too close, with smaller errors: ${rest}.` });
  return warnings;
}

/** By element, for all but straights, whose flow is exact at any depth. */
function gapsOf({ layout, plans, responses }: SolvedNetwork): Map<number, number> {
  const gaps = new Map<number, number>();
  layout.elements.forEach(({ key }, element) => {
    const response = responses.get(key);
    if (response && plans.get(key)?.task) gaps.set(element, response.narrowestGap);
  });
  return gaps;
}

/** One warning for all the parts with the same narrowest gap. `gaps` is by element. */
export function depthWarnings(layout: Layout, gaps: ReadonlyMap<number, number>): Warning[] {
  const byGap = new Map<string, { gap: number; depth: number; at: Point; ids: Set<string> }>();
  for (const [element, gap] of gaps) {
    const { depth } = layout.elements[element];
    if (depth === undefined || gap >= depth * (1 - GAP_SLACK)) continue;
    const { id, at } = partAt(layout, element);
    const sizes = `${gap.toPrecision(3)} ${depth}`;
    if (!byGap.has(sizes)) byGap.set(sizes, { gap, depth, at, ids: new Set() });
    byGap.get(sizes)!.ids.add(id);
  }
  const narrowestFirst = [...byGap.values()].sort((a, b) => a.gap - b.gap);
  return narrowestFirst.slice(0, MOST_LISTED).map(({ gap, depth, at, ids }) => {
    const parts = [...ids];
    const fault = `A gap of ${length(gap)} in ${quoted(parts)} is narrower than the depth of ${length(depth)}`;
    const message = `${fault}. Speeds and floor shear there are rougher than the pressures and flows.`;
    return { code: 'deeper-than-wide', message, parts, at };
  });
}
