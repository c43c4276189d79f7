import type { Outcome } from '../../../design/edits/outcome.ts';
import { replacePart } from '../../../design/edits/reshape.ts';
import { freshShapeName, saveShape } from '../../../design/edits/shapes.ts';
import { partById } from '../../../design/parameter-values.ts';
import type { Design } from '../../../design/types.ts';
import { shapeOf } from '../../../geometry/regions/outline.ts';
import { placeRegion } from '../../../geometry/regions/region.ts';
import type { Shape } from '../../../geometry/regions/shape.ts';
import { mirrored } from '../../../parts/building/body.ts';
import { partGeometry } from '../../../parts/geometry.ts';
import { completeParams } from '../../../parts/kinds.ts';

/** What is edited: one of the design's shapes, a library part of one body that becomes custom, or else a new shape. */
export interface Subject {
  shapeName?: string;
  fromPart?: string;
}

const STARTER: Shape = {
  outline: mirrored([
    [0, -50],
    [250, -50],
    [350, -150],
    [650, -150],
    [750, -50],
    [1000, -50],
  ]),
  ports: { in: 11, out: 5 },
};

export function openSubject(design: Design, { shapeName, fromPart }: Subject): { name: string; shape: Shape } {
  if (shapeName !== undefined) return { name: shapeName, shape: design.shapes[shapeName] };
  if (fromPart === undefined) return { name: freshShapeName(design, 'part'), shape: STARTER };
  const part = partById(design, fromPart);
  const [{ body, placement }] = partGeometry(part, design.shapes).segments;
  return { name: freshShapeName(design, `custom ${part.kind}`), shape: shapeOf(placeRegion(placement, body.region)) };
}

export function saveSubject(design: Design, { shapeName, fromPart }: Subject, name: string, shape: Shape): Outcome {
  const saved = saveShape(design, name, shape, shapeName);
  if (fromPart === undefined) return saved;
  const part = partById(design, fromPart);
  return replacePart(saved.design, design.parts.indexOf(part), {
    ...part,
    kind: 'custom',
    params: completeParams('custom', { shape: name }),
  });
}
