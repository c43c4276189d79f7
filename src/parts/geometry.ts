import { InputError } from '../numerics/errors.ts';
import type { Shapes } from './fields.ts';
import { checkRanges, completeParams, kindOf } from './kinds.ts';
import { customBody } from './library/custom.ts';
import { boundedMemo } from './memo.ts';
import type { PartGeometry, PartParams } from './types.ts';

const byValue = boundedMemo<PartGeometry>(100);
const byIdentity = new WeakMap<PartParams, { source: string; geometry: PartGeometry }>();

/** A part's bodies and ports in its own coordinates. Parts with equal fields share the result. */
export function partGeometry({ id, kind, params }: { id?: string; kind: string; params: PartParams }, shapes: Shapes = {}): PartGeometry {
  try {
    const source = kind === 'custom' ? customBody(shapes, params.shape as string).key : kind;
    const known = byIdentity.get(params);
    if (known?.source === source) return known.geometry;
    const geometry = byValue(source + JSON.stringify(params), () => {
      const complete = completeParams(kind, params);
      checkRanges(kind, complete);
      return kindOf(kind).build(complete as never, shapes);
    });
    byIdentity.set(params, { source, geometry });
    return geometry;
  } catch (error) {
    throw error instanceof InputError ? new InputError(`Part "${id ?? kind}": ${error.message}`) : error;
  }
}
