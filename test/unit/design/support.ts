import { addParts, blankDesign, newPart } from '../../../src/design/edits/create.ts';
import { attachPart } from '../../../src/design/edits/snap.ts';
import { layoutOf } from '../../../src/design/layout/layout.ts';
import { parseDesign } from '../../../src/design/file/read.ts';

export const designOf = (parts, rest = {}) => parseDesign({ runnel: 1, parts, ...rest });

export const straight = (id, at = [0, 0], rest = {}) => ({
  id,
  kind: 'straight',
  width: 100,
  length: 1000,
  at,
  ...rest,
});

export function portOf(design, name) {
  const { terminals, terminalOf } = layoutOf(design);
  return terminals[terminalOf.get(name)];
}

/** Each joint between parts, as "a.out b.in". */
export const jointsIn = ({ terminals, mates }) =>
  terminals
    .flatMap(({ name }, i) => (name && mates[i] > i ? [[name, terminals[mates[i]].name].sort().join(' ')] : []))
    .sort();

export const jointsOf = (design) => jointsIn(layoutOf(design));

/** Parts of these kinds in a row, each on the last one's second port. */
export function chainOf(...kinds) {
  return kinds.reduce((design, kind) => {
    const last = layoutOf(design).parts.at(-1);
    const part = newPart(design, kind);
    return addParts(design, [last ? attachPart(design, part, `${last.part.id}.${last.geometry.ports[1].name}`) : part]);
  }, blankDesign());
}
