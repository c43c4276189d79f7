import { boxIndex } from '../geometry/box.ts';
import { pointText, roughly } from '../geometry/outline-loop.ts';
import type { Placement } from '../geometry/placement.ts';
import { mix, type Point } from '../geometry/point.ts';
import { weakMemo } from '../parts/memo.ts';
import { gapBetween, JOIN_TOLERANCE, openTerminals, sameWidth, skewBetween, withNeighbours } from './joints.ts';
import type { Layout, Terminal } from './layout-types.ts';
import { overlapPoint, placedBody, type PlacedFootprint, placedPool } from './overlap.ts';
import type { Warning } from './types.ts';

/** Open ports nearly meet when they are within this many widths, and this many radians of facing each other. */
const NEAR = 0.5;
/** Of each code. A heap of parts has a number of overlaps that grows with its square. */
const MOST_WARNINGS = 100;

function nearMiss(a: Terminal, b: Terminal): Warning {
  const [gap, skew] = [gapBetween(a, b), skewBetween(a, b)];
  const reasons = [
    !sameWidth(a.width, b.width) && `their widths differ (${roughly(a.width)} and ${roughly(b.width)} µm)`,
    gap > JOIN_TOLERANCE * Math.max(a.width, b.width) && `they are ${Number(gap.toPrecision(3))} µm apart`,
    skew > 2 * JOIN_TOLERANCE && `they are ${Number(((360 / Math.PI) * Math.asin(skew / 2)).toPrecision(3))}° from facing each other`,
  ];
  const message = `Ports ${a.name} and ${b.name} nearly meet but are not joined: ${reasons.filter(Boolean).join(', and ')}.`;
  return { code: 'near-miss', message, ports: [a.name, b.name], at: mix(a.centre, b.centre, 0.5) };
}

function nearMisses(layout: Layout): Warning[] {
  const { terminals } = layout;
  const warnings: Warning[] = [];
  for (const [i, near] of withNeighbours(terminals, openTerminals(layout), NEAR)) {
    const a = terminals[i];
    for (const j of near) {
      const b = terminals[j];
      // The wider port looks for the narrower, so that each pair is found once.
      if (b.width > a.width || (b.width === a.width && j <= i) || a.element === b.element) continue;
      if (gapBetween(a, b) > NEAR * a.width || skewBetween(a, b) > NEAR) continue;
      if (warnings.push(nearMiss(a, b)) === MOST_WARNINGS) return warnings;
    }
  }
  return warnings;
}

/** By placement, which outlives a layout wherever its part has not moved. */
const footprints = new WeakMap<Placement, PlacedFootprint>();
const poolFootprint = weakMemo(({ pool, width }: Terminal) => placedPool(pool!, width));

function piecesOf({ elements, terminals }: Layout): { pieces: PlacedFootprint[]; owners: number[] } {
  const pieces = elements.map(({ body, placement }) => {
    if (!footprints.has(placement)) footprints.set(placement, placedBody(body, placement));
    return footprints.get(placement)!;
  });
  const wells = terminals.filter(({ pool }) => pool);
  const owners = elements.map(({ part }) => part).concat(wells.map(({ element }) => elements[element].part));
  return { pieces: pieces.concat(wells.map(poolFootprint)), owners };
}

function overlap(layout: Layout, owners: number[], at: Point): Warning {
  const parts = [...new Set(owners)].sort((a, b) => a - b).map((owner) => layout.parts[owner].part.id);
  const subject = parts.length === 1 ? `Part ${parts[0]} overlaps itself` : `Parts ${parts[0]} and ${parts[1]} overlap`;
  const place = pointText([Number(at[0].toPrecision(4)), Number(at[1].toPrecision(4))]);
  return {
    code: 'overlap',
    message: `${subject} near ${place}. No flow passes there in the solve, but it would in a real chip.`,
    parts,
    at,
  };
}

/** The pieces of the last layout that overlapped nothing. Two of them need no second look. */
let clear = new Set<PlacedFootprint>();

function overlaps(layout: Layout): Warning[] {
  const { pieces, owners } = piecesOf(layout);
  if (pieces.length < 2) return [];
  const index = boxIndex(pieces.map(({ box }) => box));
  const [found, nowClear] = [new Map<string, Warning>(), new Set(pieces)];
  for (const [i, piece] of pieces.entries()) {
    if (clear.has(piece)) continue;
    for (const j of index.search(piece.box.minX, piece.box.minY, piece.box.maxX, piece.box.maxY)) {
      const at = (j > i || clear.has(pieces[j])) && overlapPoint(pieces[Math.min(i, j)], pieces[Math.max(i, j)]);
      if (!at) continue;
      nowClear.delete(piece);
      nowClear.delete(pieces[j]);
      const pair = `${Math.min(owners[i], owners[j])} ${Math.max(owners[i], owners[j])}`;
      if (!found.has(pair)) found.set(pair, overlap(layout, [owners[i], owners[j]], at));
      if (found.size === MOST_WARNINGS) return [...found.values()];
    }
  }
  clear = nowClear;
  return [...found.values()];
}

/** Ports that nearly meet, and parts that overlap. */
export const drawingWarnings = weakMemo((layout: Layout): Warning[] => [...nearMisses(layout), ...overlaps(layout)]);
