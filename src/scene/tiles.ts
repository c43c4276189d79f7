import type { Layout } from '../design/layout/types.ts';
import type { Placement } from '../geometry/placement.ts';
import { scale } from '../geometry/point.ts';

/** Where the picture goes whose port 0 is at this terminal. A pool lies on the far side of it. */
export function tilePlacement({ terminals, elements }: Layout, terminal: number, isPool = false): Placement {
  const { centre, outward, element } = terminals[terminal];
  return { at: centre, turn: isPool ? outward : scale(outward, -1), flip: elements[element].placement.flip };
}

/** Writes a placement into the tile's record that starts at texel `record`. */
export function writePlacement(texels: Float32Array, record: number, { at, turn, flip }: Placement): void {
  for (let axis = 0; axis < 2; axis++) {
    texels[4 * record + axis] = at[axis];
    texels[4 * record + 2 + axis] = at[axis] - Math.fround(at[axis]);
    texels[4 * record + 4 + axis] = turn[axis];
  }
  texels[4 * record + 6] = flip ? -1 : 1;
}

/**
 * Where a node of a straight's mesh goes when it is drawn `length` long: its ends keep their shape while there is room.
 */
export const stretched = (x: number, meshLength: number, length: number): number =>
  length < meshLength ? (x * length) / meshLength : x + (x > meshLength / 2 ? length - meshLength : 0);
