import { loopArea } from '../regions/area.ts';
import { mergeLinesAndArcs } from '../curves/merge.ts';
import type { Loop } from '../regions/region.ts';
import { Arrangement } from './arrangement.ts';
import { lengthOf } from '../curves/lines-and-arcs.ts';
import { addTo, groupsOf } from './graph.ts';

/** A connected region of fluid, without ports. Its loops keep the fluid on their left. */
export interface Area {
  outer: Loop;
  holes: Loop[];
}

/**
 * Makes an area from the loops that bound one connected set of faces. Holes thinner than `tolerance` are dropped as
 * slivers.
 */
export function areaWithin(boundary: readonly Loop[], tolerance: number): Area {
  const loops = boundary.map(mergeLinesAndArcs);
  const outer = loops.reduce((best, loop) => (loopArea(loop) > loopArea(best) ? loop : best));
  return { outer, holes: loops.filter((loop) => -2 * loopArea(loop) > tolerance * lengthOf(loop)) };
}

/**
 * The union of loops of lines and arcs, as connected areas: all that has a positive winding number. Loops may cross,
 * touch and coincide, within `tolerance`.
 */
export function uniteLoops(loops: readonly Loop[], tolerance: number): Area[] {
  const arrangement = new Arrangement(
    loops.flat().map((curve) => ({ curve, owner: 0 })),
    tolerance,
  );
  const { faces, faceOf, edges } = arrangement;
  const filled = (face: number): boolean => (faces[face].windings.get(0) ?? 0) > 0;
  const sides = edges.map((_, edge) => [faceOf[2 * edge], faceOf[2 * edge + 1]] as const);
  const groups = groupsOf(
    faces.length,
    sides.filter((pair) => pair.every(filled)),
  );
  const connected = new Map<number, number[]>();
  for (const face of faces.keys()) if (filled(face)) addTo(connected, groups[face], face);
  return [...connected.values()].map((group) => areaWithin(arrangement.loopsAround(new Set(group)), tolerance));
}
