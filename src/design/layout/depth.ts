import { weakMemo } from '../../base/memo.ts';
import type { Body } from '../../parts/types.ts';
import type { Layout } from './types.ts';

/** Each body's latest key. Its elements then share one string, which a Map hashes only once. */
const latestKeyOf = weakMemo((body: Body) => ({ depth: undefined as number | undefined, key: body.key }));

/** An element's `key`. */
export function keyOf(body: Body, depth: number | undefined): string {
  const latest = latestKeyOf(body);
  if (latest.depth !== depth)
    Object.assign(latest, { depth, key: depth === undefined ? body.key : `${body.key} ${depth} deep` });
  return latest.key;
}

/** The depth of the element that a terminal is on. */
export const depthAt = ({ elements, terminals }: Layout, terminal: number): number | undefined =>
  elements[terminals[terminal].element].depth;

/** The same layout with every element at another depth. Nothing moves, so the joints stay. */
export const atDepth = (layout: Layout, depth: number | undefined): Layout => ({
  ...layout,
  source: { ...layout.source, depth },
  elements: layout.elements.map((element) => ({ ...element, depth, key: keyOf(element.body, depth) })),
});
