import { InputError } from '../base/errors.ts';
import { UnsoundOutline } from './building/body.ts';
import type { Shapes } from './fields.ts';
import { checkRanges, completeParams, kindOf } from './kinds.ts';
import { customBody } from './library/custom.ts';
import { boundedMemo } from '../base/memo.ts';
import type { PartGeometry, PartParams } from './types.ts';

const byValue = boundedMemo<PartGeometry>(100);
const byIdentity = new WeakMap<PartParams, { source: string; geometry: PartGeometry }>();

/**
 * The error for an invalid outline. Each kind already refuses sizes that make its walls cross, so the cause must be a
 * detail that is too small beside the part's largest length.
 */
function tooFine(kind: string, params: PartParams): InputError {
  const lengths = Object.entries(kindOf(kind).fields)
    .filter(([name, field]) => field.type === 'length' && params[name] !== 0)
    .map(([name]) => ({ name, value: params[name] as number }))
    .sort((a, b) => a.value - b.value);
  const [least, most] = [lengths[0], lengths[lengths.length - 1]].map(({ name, value }) => `${name} (${value} µm)`);
  return new InputError(
    `its walls come too close to tell apart in a part of this size. Its lengths run from ${least} to ${most}. ` +
      'Bring them closer together, or leave more room between the walls.',
  );
}

function build(kind: string, params: PartParams, shapes: Shapes): PartGeometry {
  checkRanges(kind, params);
  try {
    return kindOf(kind).build(params as never, shapes);
  } catch (error) {
    throw error instanceof UnsoundOutline ? tooFine(kind, params) : error;
  }
}

/** A part's bodies and ports in its own coordinates. Parts with equal fields share the result. */
export function partGeometry(
  { id, kind, params }: { id?: string; kind: string; params: PartParams },
  shapes: Shapes = {},
): PartGeometry {
  try {
    const source = kind === 'custom' ? customBody(shapes, params.shape as string).key : kind;
    const known = byIdentity.get(params);
    if (known?.source === source) return known.geometry;
    const geometry = byValue(source + JSON.stringify(params), () => build(kind, completeParams(kind, params), shapes));
    byIdentity.set(params, { source, geometry });
    return geometry;
  } catch (error) {
    throw error instanceof InputError ? new InputError(`Part "${id ?? kind}": ${error.message}`) : error;
  }
}
