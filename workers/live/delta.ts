import type { Design, Part } from '../../src/design/types.ts';
import type { Shape } from '../../src/geometry/regions/shape.ts';

/** The fields of a design that the flow depends on. */
export type Physics = Pick<Design, 'fluid' | 'depth' | 'accuracy' | 'shapes' | 'parts' | 'boundary'>;

/** What changed in a design. It is small during a drag however large the design is, and what it leaves out keeps its identity. */
export interface Delta extends Pick<Design, 'fluid' | 'depth' | 'accuracy'> {
  boundary?: Design['boundary'];
  /** Every shape's name, with null for one that is unchanged. */
  shapes?: [name: string, shape: Shape | null][];
  /** The new list: new parts, and runs of the old one. */
  parts?: (Part | [start: number, end: number])[];
}

const FIELDS = ['fluid', 'depth', 'accuracy', 'shapes', 'parts', 'boundary'] as const;

export const samePhysics = (a: Physics, b: Physics): boolean => FIELDS.every((field) => a[field] === b[field]);

function diffParts(before: readonly Part[], after: readonly Part[]): Delta['parts'] {
  const pieces: NonNullable<Delta['parts']> = [];
  // A part has kept its place counted from the start or from the end, unless several were added or removed.
  const shift = before.length - after.length;
  let run: [number, number] | null = null;
  for (let i = 0; i < after.length; i++) {
    const old = before[i] === after[i] ? i : before[i + shift] === after[i] ? i + shift : -1;
    if (run && run[1] === old) run[1]++;
    else {
      run = old < 0 ? null : [old, old + 1];
      pieces.push(run ?? after[i]);
    }
  }
  return pieces;
}

export function diffDesign(before: Physics | null, after: Physics): Delta {
  const { fluid, depth, accuracy } = after;
  const delta: Delta = { fluid, depth, accuracy };
  if (before?.boundary !== after.boundary) delta.boundary = after.boundary;
  if (before?.parts !== after.parts) delta.parts = diffParts(before?.parts ?? [], after.parts);
  if (before?.shapes !== after.shapes) {
    delta.shapes = Object.entries(after.shapes).map(([name, shape]) => [
      name,
      before?.shapes[name] === shape ? null : shape,
    ]);
  }
  return delta;
}

export function applyDelta(before: Design, { fluid, depth, accuracy, boundary, shapes, parts }: Delta): Design {
  return {
    ...before,
    fluid,
    depth,
    accuracy,
    boundary: boundary ?? before.boundary,
    shapes: shapes
      ? Object.fromEntries(shapes.map(([name, shape]) => [name, shape ?? before.shapes[name]]))
      : before.shapes,
    parts: parts
      ? parts.flatMap((piece) => (Array.isArray(piece) ? before.parts.slice(...piece) : [piece]))
      : before.parts,
  };
}
