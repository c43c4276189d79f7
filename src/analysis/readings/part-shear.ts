import type { PlacedPart } from '../../design/layout/types.ts';
import { channelSamples } from '../../geometry/regions/channels.ts';
import { placePoint } from '../../geometry/placement.ts';
import { weakMemo } from '../../base/memo.ts';
import type { Body } from '../../parts/types.ts';
import { beyondError } from '../../network/wording/digits.ts';
import { bodyContains } from '../../design/layout/locate.ts';
import { readPoints, wallsIn } from './point-flow.ts';
import { type BoundedField } from '../../network/field.ts';
import type { PartShear } from '../../network/types.ts';

const middlesOf = weakMemo((body: Body) =>
  channelSamples(wallsIn(body)).filter(({ centre }) => bodyContains(body, centre)),
);

/** A part's elements, each with the number of those that have the same body and flows, as a serpentine's turns do. */
function distinctElements(
  { layout, solution }: BoundedField,
  { firstElement, geometry }: PlacedPart,
): { element: number; copies: number }[] {
  const distinct = new Map<string, { element: number; copies: number }>();
  for (let element = firstElement; element < firstElement + geometry.segments.length; element++) {
    const { body, key: elementKey, firstTerminal } = layout.elements[element];
    const key = `${elementKey} ${body.ports.map((_, port) => solution.flows[firstTerminal + port].toPrecision(8))}`;
    if (!distinct.has(key)) distinct.set(key, { element, copies: 0 });
    distinct.get(key)!.copies++;
  }
  return [...distinct.values()];
}

/** The floor shear along the middle of a part's channels. Nothing without a depth, or without an answer. */
export function partShear(field: BoundedField, placed: PlacedPart): PartShear | undefined {
  const samples = distinctElements(field, placed).flatMap(({ element, copies }) => {
    const { body, placement } = field.layout.elements[element];
    return middlesOf(body).map(({ centre, radius, area }) => ({
      element,
      at: placePoint(placement, centre),
      radius,
      area: copies * area,
    }));
  });
  const flows = readPoints(
    field,
    samples.map(({ at }) => at),
    samples,
  );
  if (flows[0]?.floorShear === undefined) return undefined;
  const rising = samples
    .map((sample, i) => ({ ...sample, shear: beyondError(flows[i]!.floorShear!, flows[i]!.errors.floorShear!) }))
    .sort((a, b) => a.shear - b.shear);
  let left = rising.reduce((sum, { area }) => sum + area, 0) / 2;
  const median = rising.find(({ area }) => (left -= area) <= 0)!;
  return { floorShear: median.shear, width: 2 * median.radius, highestFloorShear: rising.at(-1)!.shear };
}
