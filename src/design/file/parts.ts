import { InputError } from '../../base/errors.ts';
import type { PartField, Shapes } from '../../parts/fields.ts';
import { partGeometry } from '../../parts/geometry.ts';
import { completeParams, kindOf } from '../../parts/kinds.ts';
import type { PartParams } from '../../parts/types.ts';
import { checkLimit, LIMITS } from '../limits.ts';
import type { Part } from '../types.ts';
import type { Dimension } from '../quantities/units.ts';
import { readFlag, readList, readName, readObject, readPoint, readQuantity, within } from './values.ts';

const COMMON_FIELDS = ['id', 'kind', 'at', 'angle', 'flip'];

export const fieldDimension = ({ type }: PartField): Dimension =>
  type === 'length' || type === 'angle' ? type : 'number';

export function readField(value: unknown, place: string, field: PartField): PartParams[string] {
  if (field.type === 'flag') return readFlag(value, place);
  if (field.type === 'shape') return readName(value, place);
  if (field.type === 'points')
    return readList(value, place, LIMITS.pathPoints, (point, i) => readPoint(point, `${place}: point ${i}`));
  return readQuantity(value, place, fieldDimension(field));
}

function readPart(value: unknown, index: number): Part {
  const json = readObject(value, `parts[${index}]`);
  const id = readName(json.id, `parts[${index}]: id`);
  const place = `Part "${id}"`;
  const kind = readName(json.kind, `${place}: kind`);
  const { fields } = within(place, () => kindOf(kind));
  readObject(json, place, [...COMMON_FIELDS, ...Object.keys(fields)]);
  // A null is refused, not taken for the default: it is what JSON.stringify makes of NaN.
  const given = Object.entries(fields).filter(([name, { required }]) => required || json[name] !== undefined);
  const { at = [0, 0], angle = 0, flip = false } = json;
  return {
    id,
    kind,
    at: readPoint(at, `${place}: at`),
    angle: readQuantity(angle, `${place}: angle`, 'angle'),
    flip: readFlag(flip, `${place}: flip`),
    params: completeParams(
      kind,
      Object.fromEntries(given.map(([name, field]) => [name, readField(json[name], `${place}: ${name}`, field)])),
    ),
  };
}

export const readParts = (value: unknown): Part[] => readList(value, 'parts', LIMITS.parts, readPart);

/** Builds every part, and returns the names of their ports. */
export function checkParts(parts: readonly Part[], shapes: Shapes): Set<string> {
  const [firstUse, ports] = [new Map<string, number>(), new Set<string>()];
  let segments = 0;
  parts.forEach((part, index) => {
    const { id } = part;
    if (firstUse.has(id))
      throw new InputError(`The id "${id}" is repeated: parts[${firstUse.get(id)}] and parts[${index}] both have it.`);
    firstUse.set(id, index);
    const geometry = partGeometry(part, shapes);
    checkLimit((segments += geometry.segments.length), LIMITS.segments, 'straights and bodies in the parts');
    for (const { name } of geometry.ports) {
      if (ports.size === ports.add(`${id}.${name}`).size)
        throw new InputError(`Two ports are both called "${id}.${name}". Rename part "${id}".`);
    }
  });
  return ports;
}
