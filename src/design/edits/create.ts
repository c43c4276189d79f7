import type { Point } from '../../geometry/point.ts';
import { partGeometry } from '../../parts/geometry.ts';
import { completeParams, defaultParams, kindOf } from '../../parts/kinds.ts';
import type { PartParams } from '../../parts/types.ts';
import { WATER } from '../fluids.ts';
import { checkLimit, LIMITS } from '../limits.ts';
import { DEFAULT_ACCURACY } from '../file/read.ts';
import type { Design, Part } from '../types.ts';
import { tidyPoint, tidySize } from './tidy.ts';

export const DEFAULT_DEPTH = 50;

export const blankDesign = (): Design => ({
  fluid: WATER,
  depth: DEFAULT_DEPTH,
  accuracy: DEFAULT_ACCURACY,
  shapes: {},
  parts: [],
  boundary: {},
  probes: [],
  notes: [],
});

/** Hands out names such as bend1 and bend2 that are not `taken`, nor given before. */
export function nameMaker(taken: Iterable<string>): (stem: string) => string {
  const [used, counts] = [new Set(taken), new Map<string, number>()];
  return (name) => {
    const stem = name.replace(/\d+$/, '').slice(0, LIMITS.nameLength - 10);
    let count = counts.get(stem) ?? 0;
    while (used.has(`${stem}${++count}`));
    counts.set(stem, count);
    return `${stem}${count}`;
  };
}

export const idMaker = ({ parts }: Design): ((stem: string) => string) => nameMaker(parts.map(({ id }) => id));

/** The part, enlarged or shrunk as a whole until the port has this width. */
export function withPortWidth(design: Design, part: Part, portName: string, width: number): Part {
  const ratio = width / partGeometry(part, design.shapes).ports.find(({ name }) => name === portName)!.width;
  if (Math.abs(ratio - 1) < 1e-11) return part;
  const { fields } = kindOf(part.kind);
  const scaled = Object.entries(completeParams(part.kind, part.params)).map(
    ([name, value]): [string, PartParams[string]] => {
      const { type } = fields[name];
      if (type === 'points')
        return [name, (value as readonly Point[]).map(([x, y]) => tidyPoint([x * ratio, y * ratio]))];
      return [name, type === 'length' || type === 'ratio' ? tidySize((value as number) * ratio) : value];
    },
  );
  return { ...part, params: Object.fromEntries(scaled) };
}

/** A part with an unused id and its kind's defaults. It is not yet in the design. */
export function newPart(
  design: Design,
  kind: string,
  { at = [0, 0], width, shape }: { at?: Point; width?: number; shape?: string } = {},
): Part {
  const params = { ...defaultParams(kind, width && tidySize(width)), ...(kind === 'custom' && { shape: shape ?? '' }) };
  const id = idMaker(design)(kind === 'custom' && shape ? shape : kind === 'route' ? 'channel' : kind);
  const part = { id, kind, at: tidyPoint(at), angle: 0, flip: false, params };
  const [firstPort] = partGeometry(part, design.shapes).ports;
  return width === undefined ? part : withPortWidth(design, part, firstPort.name, width);
}

export function addParts(design: Design, parts: readonly Part[]): Design {
  checkLimit(design.parts.length + parts.length, LIMITS.parts, 'parts');
  return { ...design, parts: design.parts.concat(parts) };
}
