import { pointText, roughly } from '../../geometry/regions/outline-loop.ts';
import { distance, mix, type Point } from '../../geometry/point.ts';
import { weakMemo } from '../../base/memo.ts';
import { type Collision, type Collisions, collisionsOf } from './collisions.ts';
import { gapBetween, JOIN_TOLERANCE, openTerminals, sameWidth, skewBetween, withNeighbours } from '../layout/joints.ts';
import type { Layout, Terminal } from '../layout/types.ts';
import type { Warning } from '../types.ts';

/** Open ports nearly meet when they are within this many widths, and this many radians of facing each other. */
const NEAR = 0.5;
/** Of each code. A heap of parts has a number of overlaps that grows with its square. */
const MOST_WARNINGS = 100;

function nearMiss(a: Terminal, b: Terminal): Warning {
  const [gap, skew] = [gapBetween(a, b), skewBetween(a, b)];
  const reasons = [
    !sameWidth(a.width, b.width) && `their widths differ (${roughly(a.width)} and ${roughly(b.width)} µm)`,
    gap > JOIN_TOLERANCE * Math.max(a.width, b.width) && `they are ${Number(gap.toPrecision(3))} µm apart`,
    skew > 2 * JOIN_TOLERANCE &&
      `they are ${Number(((360 / Math.PI) * Math.asin(skew / 2)).toPrecision(3))}° from facing each other`,
  ];
  const message = `Ports ${a.name} and ${b.name} nearly meet but are not joined: ${reasons.filter(Boolean).join(', and ')}.`;
  return { code: 'near-miss', message, ports: [a.name, b.name], at: mix(a.centre, b.centre, 0.5) };
}

/** The wider port of each pair comes first. */
function nearMisses(layout: Layout): [Terminal, Terminal][] {
  const { terminals } = layout;
  const pairs: [Terminal, Terminal][] = [];
  for (const [i, near] of withNeighbours(terminals, openTerminals(layout), NEAR)) {
    const a = terminals[i];
    for (const j of near) {
      const b = terminals[j];
      // The wider port looks for the narrower, so that each pair is found once.
      if (b.width > a.width || (b.width === a.width && j <= i) || a.element === b.element) continue;
      if (gapBetween(a, b) > NEAR * a.width || skewBetween(a, b) > NEAR) continue;
      if (pairs.push([a, b]) === MOST_WARNINGS) return pairs;
    }
  }
  return pairs;
}

const WORDING = {
  overlap: {
    one: 'overlaps itself',
    two: 'overlap',
    outcome: 'No flow passes there in the solve, but it would in a real chip.',
  },
  touching: {
    one: 'touches itself',
    two: 'touch',
    outcome: 'The solve keeps a wall there, but a real chip would have none.',
  },
};

function collision(layout: Layout, code: keyof typeof WORDING, { parts: owners, at }: Collision): Warning {
  const parts = [...new Set(owners)].map((owner) => layout.parts[owner].part.id);
  const { one, two, outcome } = WORDING[code];
  const subject = parts.length === 1 ? `Part ${parts[0]} ${one}` : `Parts ${parts[0]} and ${parts[1]} ${two}`;
  const place = pointText([Number(at[0].toPrecision(4)), Number(at[1].toPrecision(4))]);
  return { code, message: `${subject} near ${place}. ${outcome}`, parts, at };
}

/** Checks one layout after another of a design that is being edited, and looks again only at what has moved. */
export class DrawingChecker {
  private last?: { terminals: Layout['terminals']; warnings: Warning[]; clear: Collisions['clear'] };

  /** Ports that nearly meet, parts that overlap, and walls that touch. */
  warningsOf(layout: Layout): Warning[] {
    // A change of depth alone keeps the terminals, and the warnings with them.
    if (this.last?.terminals === layout.terminals) return this.last.warnings;
    const misses = nearMisses(layout);
    const atMiss = (point: Point): boolean => misses.some(([wider]) => distance(point, wider.centre) <= wider.width);
    const { overlaps, touches, clear } = collisionsOf(layout, MOST_WARNINGS, atMiss, this.last?.clear);
    const warnings = [
      ...misses.map(([a, b]) => nearMiss(a, b)),
      ...overlaps.map((each) => collision(layout, 'overlap', each)),
      ...touches.map((each) => collision(layout, 'touching', each)),
    ];
    this.last = { terminals: layout.terminals, warnings, clear };
    return warnings;
  }
}

/** The warnings of one layout on its own. */
export const drawingWarnings = weakMemo((layout: Layout): Warning[] => new DrawingChecker().warningsOf(layout));
