import { mapCurve } from '../../geometry/curves/curve.ts';
import { compose, placement, type Placement, placePoint } from '../../geometry/placement.ts';
import { type Box, boxOf, type Point } from '../../geometry/point.ts';
import { flattenLoop, type Loop, placePort, reverseLoop } from '../../geometry/regions/region.ts';
import { weakMemo } from '../../base/memo.ts';
import type { Body, PartGeometry } from '../../parts/types.ts';
import { keyOf } from './depth.ts';
import type { Element, PlacedPart, Terminal } from './types.ts';
import type { Part } from '../types.ts';

/** The arrays of a layout while it is being filled. */
export interface LayoutArrays {
  parts: PlacedPart[];
  elements: Element[];
  terminals: Terminal[];
}

export const placementOf = ({ at, angle, flip }: Part): Placement => placement(at, angle, flip);

export const narrowestPort = ({ ports }: Body): number =>
  ports.reduce((least, { width }) => Math.min(least, width), Infinity);

/** A box may fall short of a curved wall by this share of the narrowest port. */
const BOX_TOLERANCE = 2e-3;

const rimOf = weakMemo((body: Body): Point[] => flattenLoop(body.region.outer, BOX_TOLERANCE * narrowestPort(body)));

const partRim = weakMemo(({ segments, ports }: PartGeometry): Point[] => [
  ...segments.flatMap((segment) => rimOf(segment.body).map((point) => placePoint(segment.placement, point))),
  ...ports.flatMap(({ pool, width }) => (pool ? flattenLoop(pool, BOX_TOLERANCE * width) : [])),
]);

/** The box of a part's geometry once it is placed. */
export function placedBox(geometry: PartGeometry, { at, turn: [cos, sin], flip }: Placement): Box {
  const box = boxOf([]);
  for (const point of partRim(geometry)) {
    const across = flip ? -point[1] : point[1];
    const x = at[0] + point[0] * cos - across * sin;
    const y = at[1] + point[0] * sin + across * cos;
    box.minX = Math.min(box.minX, x);
    box.minY = Math.min(box.minY, y);
    box.maxX = Math.max(box.maxX, x);
    box.maxY = Math.max(box.maxY, y);
  }
  return box;
}

function placeLoop(where: Placement, loop: Loop): Loop {
  const image = loop.map((curve) => mapCurve(curve, (point) => placePoint(where, point), where.flip));
  return where.flip ? reverseLoop(image) : image;
}

/**
 * Writes a part with its elements and terminals: over the part at `index`, which must have as many of each, or else at
 * the end.
 */
export function drawPart(
  { parts, elements, terminals }: LayoutArrays,
  index: number,
  part: Part,
  geometry: PartGeometry,
  depth: number | undefined,
): void {
  const where = placementOf(part);
  const firstElement = parts[index]?.firstElement ?? elements.length;
  let next = elements[firstElement]?.firstTerminal ?? terminals.length;
  geometry.segments.forEach(({ body, placement: inPart }, segment) => {
    const [placed, element] = [compose(where, inPart), firstElement + segment];
    elements[element] = { part: index, body, depth, key: keyOf(body, depth), placement: placed, firstTerminal: next };
    for (const port of body.ports) {
      const { centre, outward, width } = placePort(placed, port);
      terminals[next++] = { name: '', centre, outward, width, element };
    }
  });
  for (const { name, segment, port, pool } of geometry.ports) {
    const terminal = terminals[elements[firstElement + segment].firstTerminal + port];
    terminal.name = `${part.id}.${name}`;
    if (pool) terminal.pool = placeLoop(where, pool);
  }
  parts[index] = { part, geometry, placement: where, box: placedBox(geometry, where), firstElement };
}
