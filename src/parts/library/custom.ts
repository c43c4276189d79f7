import { scale } from '../../geometry/point.ts';
import { mapRegion } from '../../geometry/regions/region.ts';
import type { Shape } from '../../geometry/regions/shape.ts';
import { InputError } from '../../base/errors.ts';
import { singleBody } from '../building/builder.ts';
import { drawnBody, regionBody } from '../building/body.ts';
import { defineKind, type Shapes } from '../fields.ts';
import type { Body } from '../types.ts';

const known = new WeakMap<Shape, Body>();

/** The body of one of a design's shapes, at its own size. */
export function customBody(shapes: Shapes, name: string): Body {
  if (!Object.hasOwn(shapes, name)) throw new InputError(`the design has no shape named "${name}".`);
  const shape = shapes[name];
  if (!known.has(shape)) known.set(shape, drawnBody(shape, `Shape "${name}"`));
  return known.get(shape)!;
}

export const custom = defineKind({
  label: 'Custom',
  description: "One of the design's own shapes.",
  fields: {
    shape: { type: 'shape', label: 'Shape', default: '' as string, required: true },
    scale: { type: 'ratio', label: 'Scale', default: 1 as number, min: 1e-4, max: 1e4 },
  },
  build({ shape, scale: factor }, shapes) {
    const body = customBody(shapes, shape);
    if (factor === 1) return singleBody(body);
    return singleBody(
      regionBody(
        `${body.key} ${factor}`,
        mapRegion(body.region, (point) => scale(point, factor), false),
      ),
    );
  },
});
