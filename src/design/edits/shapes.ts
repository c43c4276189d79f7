import type { Shape } from '../../geometry/regions/shape.ts';
import { InputError } from '../../base/errors.ts';
import { readShapes } from '../file/shapes.ts';
import { layoutOf } from '../layout/layout.ts';
import type { Design, Part } from '../types.ts';
import { nameMaker } from './create.ts';
import { moveWithRoutes, routesAt } from './follow.ts';
import { portTerminals } from './neighbours.ts';
import { openedJoints, type Outcome } from './outcome.ts';
import { withoutOrphans } from './remove.ts';
import { replacePart } from './reshape.ts';

/**
 * Up to this many parts of a changed shape push their neighbours aside, one by one. More of them stay where they are.
 */
const MOST_REJOINED = 50;

export const freshShapeName = ({ shapes }: Pick<Design, 'shapes'>, stem: string): string =>
  Object.hasOwn(shapes, stem) ? nameMaker(Object.keys(shapes))(stem) : stem;

const usesShape = ({ kind, params }: Part, name: string | undefined): boolean =>
  kind === 'custom' && params.shape === name;
const withShape = (part: Part, shape: string): Part => ({ ...part, params: { ...part.params, shape } });

/** Changes the `users` over to the shape `name`, while the old one is still in the design. */
function changeOver(design: Design, users: readonly number[], name: string): Pick<Outcome, 'design' | 'added'> {
  if (users.length > MOST_REJOINED) {
    const [before, parts] = [layoutOf(design), design.parts.slice()];
    for (const index of users) parts[index] = withShape(parts[index], name);
    return { design: moveWithRoutes({ ...design, parts }, before, new Map(), routesAt(before, users)), added: [] };
  }
  const added: string[] = [];
  let current = design;
  for (const index of users) {
    const outcome = replacePart(current, index, withShape(current.parts[index], name));
    current = outcome.design;
    added.push(...outcome.added);
  }
  return { design: current, added };
}

/**
 * Adds a shape, or puts it in the place of the one that it `replaces`, whose parts keep their joints where they can.
 */
export function saveShape(design: Design, name: string, shape: Shape, replaces?: string): Outcome {
  if (name !== replaces && Object.hasOwn(design.shapes, name))
    throw new InputError(`The design already has a shape named "${name}".`);
  const checked = readShapes({ [name]: shape })[name];
  if (replaces === undefined)
    return { design: { ...design, shapes: { ...design.shapes, [name]: checked } }, opened: [], added: [] };
  const [before, interim] = [layoutOf(design), freshShapeName(design, name)];
  const users = design.parts.flatMap((part, index) => (usesShape(part, replaces) ? [index] : []));
  const { design: changed, added } = changeOver(
    { ...design, shapes: { ...design.shapes, [interim]: checked } },
    users,
    interim,
  );
  const next = withoutOrphans(
    {
      ...changed,
      shapes: Object.fromEntries(
        Object.entries(design.shapes).map(([key, old]) => (key === replaces ? [name, checked] : [key, old])),
      ),
      parts: changed.parts.map((part) => (usesShape(part, interim) ? withShape(part, name) : part)),
    },
    before,
  );
  return {
    design: next,
    opened: openedJoints(
      before,
      users.flatMap((index) => portTerminals(before, index)),
      next,
    ),
    added,
  };
}

export function deleteShape(design: Design, name: string): Design {
  const user = design.parts.find((part) => usesShape(part, name));
  if (user) throw new InputError(`Part "${user.id}" uses the shape "${name}". Delete its parts first.`);
  return { ...design, shapes: Object.fromEntries(Object.entries(design.shapes).filter(([key]) => key !== name)) };
}
