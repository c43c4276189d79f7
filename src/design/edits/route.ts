import type { Point } from '../../geometry/point.ts';
import { InputError } from '../../base/errors.ts';
import { defaultParams } from '../../parts/kinds.ts';
import { layoutOf } from '../layout/layout.ts';
import { partById } from '../parameter-values.ts';
import type { Design, Part } from '../types.ts';
import { addParts, idMaker } from './create.ts';
import { facing, radiusOf, requestBetween } from './follow.ts';
import { openPort, portTerminals } from './neighbours.ts';
import { fitRoute, waypointsOf } from './routing/fit.ts';
import { tidySize } from './tidy.ts';

export { waypointsOf };

/** A channel from an open port to another, or to a point, where it ends in an open port of its own. */
export function addRoute(
  design: Design,
  from: string,
  to: string | Point,
  via: readonly Point[] = [],
): { design: Design; id: string } {
  if (from === to) throw new InputError('A channel needs two different ports.');
  const start = openPort(design, from);
  const end = typeof to === 'string' ? openPort(design, to) : { ...start, centre: to };
  const request = requestBetween(
    start,
    end,
    defaultParams('route', tidySize(Math.max(start.width, end.width))).radius as number,
  );
  const id = idMaker(design)('channel');
  const part = fitRoute(
    id,
    { ...request, ...(typeof to !== 'string' && { end: { at: to } }), via },
    layoutOf(design),
    new Set(),
  );
  return { design: addParts(design, [part]), id };
}

/** Routes a channel afresh between the ends that it has. */
export function reroute(design: Design, part: Part, changes: { via?: readonly Point[]; radius?: number }): Design {
  const { via = waypointsOf(part), radius = radiusOf(part) } = changes;
  const [layout, index] = [layoutOf(design), design.parts.indexOf(part)];
  const [from, to] = portTerminals(layout, index).map((terminal) => facing(layout.terminals[terminal]));
  return {
    ...design,
    parts: design.parts.with(
      index,
      fitRoute(part.id, { ...requestBetween(from, to, radius), via }, layout, new Set([part.id])),
    ),
  };
}

export const setWaypoints = (design: Design, id: string, via: readonly Point[]): Design =>
  reroute(design, partById(design, id), { via });
