import { nameMaker } from '../../../../design/edits/create.ts';
import { tidyPoint } from '../../../../design/edits/tidy.ts';
import { readName } from '../../../../design/file/values.ts';
import { pointAt } from '../../../../geometry/curves/curve.ts';
import { add, advance, cross, leftOf, type Point, subtract, unit } from '../../../../geometry/point.ts';
import { InputError } from '../../../../base/errors.ts';
import {
  type Draft,
  edgeCurve,
  type Item,
  type Node,
  nodeAt,
  type Pillar,
  portsOfDraft,
  type Ring,
  sharpNode,
} from './draft.ts';

type Place = { ring: number; index: number };

const withRing = (draft: Draft, ring: number, nodes: Ring): Draft => ({
  ...draft,
  rings: draft.rings.with(ring, nodes),
});

export const changeNode = (draft: Draft, { ring, index }: Place, changes: Partial<Node>): Draft =>
  withRing(draft, ring, draft.rings[ring].with(index, { ...draft.rings[ring][index], ...changes }));

export const changePillar = (draft: Draft, index: number, changes: Partial<Pillar>): Draft => ({
  ...draft,
  pillars: draft.pillars.with(index, { ...draft.pillars[index], ...changes }),
});

function edgeDirection(ring: Ring, index: number): Point {
  const along = unit(subtract(nodeAt(ring, index + 1).at, nodeAt(ring, index).at));
  return Number.isFinite(along[0]) ? along : [1, 0];
}

/** Whether an edge is a port or one of the walls beside it. These must keep their directions, to stay square. */
const keepsDirection = (ring: Ring, edge: number): boolean => [-1, 0, 1].some((step) => nodeAt(ring, edge + step).port);

/**
 * Moves a point of an edge, whose direction is `edge`, onto the parallel line that is `offset` away. The point slides
 * along `guide`, or square to the edge if there is no guide or the guide is nearly parallel to it.
 */
function slid(point: Point, edge: Point, offset: Point, guide?: Point): Point {
  const way = guide && Math.abs(cross(edge, guide)) > 0.1 ? guide : leftOf(edge);
  return tidyPoint(advance(point, way, cross(edge, offset) / cross(edge, way)));
}

/** Unless `free` is set, the neighbouring vertices move too, so that ports stay square to their walls. */
export function moveVertex(draft: Draft, place: Place, to: Point, free = false): Draft {
  const ring = draft.rings[place.ring];
  const offset = subtract(to, ring[place.index].at);
  let moved = changeNode(draft, place, { at: tidyPoint(to) });
  for (const side of free ? [] : [-1, 1]) {
    const edge = side > 0 ? place.index : place.index - 1;
    if (!keepsDirection(ring, edge)) continue;
    const index = (place.index + side + ring.length) % ring.length;
    const guide = keepsDirection(ring, edge + side) ? edgeDirection(ring, edge + side) : undefined;
    moved = changeNode(
      moved,
      { ring: place.ring, index },
      { at: slid(ring[index].at, edgeDirection(ring, edge), offset, guide) },
    );
  }
  return moved;
}

/**
 * An edge of the outline moves across itself, and its ends slide along their other edges. An island moves as a whole.
 */
function moveEdge(draft: Draft, place: Place, offset: Point): Draft {
  const ring = draft.rings[place.ring];
  if (place.ring > 0)
    return withRing(
      draft,
      place.ring,
      ring.map((node) => ({ ...node, at: tidyPoint(add(node.at, offset)) })),
    );
  return [0, 1].reduce((moved, end) => {
    const index = (place.index + end) % ring.length;
    const at = slid(
      ring[index].at,
      edgeDirection(ring, place.index),
      offset,
      edgeDirection(ring, place.index + 2 * end - 1),
    );
    return changeNode(moved, { ring: 0, index }, { at });
  }, draft);
}

export const anchorOf = (draft: Draft, item: Item): Point =>
  (item.kind === 'pillar' ? draft.pillars : draft.rings[item.ring])[item.index].at;

export function moveItem(draft: Draft, item: Item, offset: Point, free = false): Draft {
  const to = add(anchorOf(draft, item), offset);
  if (item.kind === 'pillar') return changePillar(draft, item.index, { at: tidyPoint(to) });
  return item.kind === 'edge' ? moveEdge(draft, item, offset) : moveVertex(draft, item, to, free);
}

/** Adds a vertex at `t` along an edge. */
export function splitEdge(draft: Draft, { ring, index }: Place, t = 0.5): Draft {
  const nodes = draft.rings[ring];
  if (nodes[index].port) throw new InputError('A port is one straight edge, so it cannot take another vertex.');
  const share = (part: number): number => Math.tan(part * Math.atan(nodes[index].bulge));
  const middle = { ...sharpNode(tidyPoint(pointAt(edgeCurve(nodes, index), t))), bulge: share(1 - t) };
  return withRing(draft, ring, nodes.toSpliced(index, 1, { ...nodes[index], bulge: share(t) }, middle));
}

/** Removing an island's edge, or one of its last three vertices, removes the island. */
export function removeItem(draft: Draft, item: Item): Draft {
  if (item.kind === 'pillar') return { ...draft, pillars: draft.pillars.toSpliced(item.index, 1) };
  const nodes = draft.rings[item.ring];
  if (item.ring > 0 && (item.kind === 'edge' || nodes.length <= 3))
    return { ...draft, rings: draft.rings.toSpliced(item.ring, 1) };
  if (item.kind === 'edge') return nodes[item.index].port ? togglePort(draft, item.index) : draft;
  if (nodes.length <= 3) throw new InputError('An outline needs at least three vertices.');
  return withRing(draft, item.ring, nodes.toSpliced(item.index, 1));
}

export function togglePort(draft: Draft, edge: number): Draft {
  const [outline, place, ports] = [draft.rings[0], { ring: 0, index: edge }, portsOfDraft(draft)];
  if (outline[edge].port) return changeNode(draft, place, { port: undefined });
  const taken = ports.map(({ name }) => name);
  const name = ['in', 'out'].find((each) => !taken.includes(each)) ?? nameMaker(['out1', ...taken])('out');
  const rank = name === 'in' ? (ports[0]?.rank ?? 0) - 1 : (ports.at(-1)?.rank ?? 0) + 1;
  const sharp = { radius: 0, smooth: 0 };
  return changeNode(changeNode(draft, { ring: 0, index: (edge + 1) % outline.length }, sharp), place, {
    ...sharp,
    bulge: 0,
    port: { name, rank },
  });
}

export function renamePort(draft: Draft, edge: number, name: string): Draft {
  readName(name, "A port's name");
  if (portsOfDraft(draft).some((port) => port.name === name && port.edge !== edge))
    throw new InputError(`There is already a port "${name}".`);
  return changeNode(draft, { ring: 0, index: edge }, { port: { ...draft.rings[0][edge].port!, name } });
}

export const addPillar = (draft: Draft, pillar: Pillar): Draft => ({ ...draft, pillars: [...draft.pillars, pillar] });

export const addIsland = (draft: Draft, points: readonly Point[]): Draft => ({
  ...draft,
  rings: [...draft.rings, points.map(sharpNode)],
});

export const newOutline = (points: readonly Point[]): Draft => ({ rings: [points.map(sharpNode)], pillars: [] });
