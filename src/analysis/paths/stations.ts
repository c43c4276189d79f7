import type { Layout } from '../../design/layout/types.ts';
import { boxesMeet } from '../../geometry/box.ts';
import { IDENTITY, type Placement, unplacePoint } from '../../geometry/placement.ts';
import { boxOf, cross, distance, dot, type Point, subtract } from '../../geometry/point.ts';
import { flattenLoop, type Loop } from '../../geometry/regions/region.ts';
import { weakMemo } from '../../base/memo.ts';

type Line = readonly [Point, Point];
type Span = [start: number, end: number];

const STATIONS = 400;
/**
 * In one stretch of fluid: at least this many steps, unless the line crosses so many that there would be too many in
 * all.
 */
const LEAST_STEPS = 16;
const MOST_STATIONS = 4000;

const meanChord = (loop: Loop): number => loop.reduce((sum, { from, to }) => sum + distance(from, to), 0) / loop.length;
const polygonOf = weakMemo((loop: Loop) => flattenLoop(loop, 1e-5 * meanChord(loop)));

/**
 * Where to sample a line, in rising order from 0 to 1. The points go where the fluid is, from wall to wall, so a long
 * line does not miss a narrow channel. One point between two stretches breaks the curve there.
 */
export function stationsAlong(layout: Layout, line: Line): number[] {
  const spans = joined(fluidSpans(layout, line));
  const total = spans.reduce((sum, [start, end]) => sum + end - start, 0);
  const least = Math.max(2, Math.min(LEAST_STEPS, Math.floor(MOST_STATIONS / spans.length)));
  const stations = spans.flatMap(([start, end], i) => {
    const steps = Math.max(least, 2 * Math.round(((STATIONS / 2) * (end - start)) / total));
    const within = Array.from({ length: steps + 1 }, (_, k) =>
      k === steps ? end : start + ((end - start) * k) / steps,
    );
    return i === 0 ? within : [(spans[i - 1][1] + start) / 2, ...within];
  });
  return [...new Set([0, ...stations, 1])];
}

function fluidSpans({ parts, elements, terminals }: Layout, line: Line): Span[] {
  const box = boxOf(line);
  const inBodies = elements.flatMap(({ part, body: { region }, placement }) =>
    boxesMeet(parts[part].box, box) ? spansWithin([region.outer, ...region.holes], placement, line) : [],
  );
  return [...inBodies, ...terminals.flatMap(({ pool }) => (pool ? spansWithin([pool], IDENTITY, line) : []))];
}

function spansWithin(loops: readonly Loop[], placement: Placement, line: Line): Span[] {
  const [from, to] = line.map((point) => unplacePoint(placement, point));
  const along = subtract(to, from);
  const side = (point: Point): number => cross(along, subtract(point, from));
  const position = (point: Point): number => dot(along, subtract(point, from)) / dot(along, along);
  const crossings: number[] = [];
  for (const polygon of loops.map(polygonOf)) {
    polygon.forEach((b, i) => {
      const a = polygon.at(i - 1)!;
      if (side(a) > 0 !== side(b) > 0)
        crossings.push(position(a) + ((position(b) - position(a)) * side(a)) / (side(a) - side(b)));
    });
  }
  const sorted = crossings.sort((a, b) => a - b).map((t) => Math.min(1, Math.max(0, t)));
  return sorted.flatMap((end, i): Span[] => (i % 2 === 1 && end > sorted[i - 1] ? [[sorted[i - 1], end]] : []));
}

/** Stretches that meet at a joint are one. */
function joined(spans: Span[]): Span[] {
  const stretches: Span[] = [];
  for (const [start, end] of spans.sort((a, b) => a[0] - b[0])) {
    const last = stretches.at(-1);
    if (last && start - last[1] < 1e-3 * (end - start)) last[1] = Math.max(last[1], end);
    else stretches.push([start, end]);
  }
  return stretches;
}
