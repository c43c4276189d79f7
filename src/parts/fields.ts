import type { Point } from '../geometry/point.ts';
import type { Shape } from '../geometry/regions/shape.ts';
import type { PartGeometry } from './types.ts';

/**
 * Lengths are in µm and angles in degrees. The defaults of lengths hold at `STANDARD_WIDTH`, and scale with the part's
 * width.
 */
export interface NumberField {
  type: 'length' | 'angle' | 'count' | 'ratio';
  label: string;
  default: number;
  min: number;
  max: number;
  /** A design file must give it. */
  required?: boolean;
}

interface OtherField<Type, Value> {
  type: Type;
  label: string;
  default: Value;
  required?: boolean;
}

export type FlagField = OtherField<'flag', boolean>;
export type PartField = NumberField | FlagField | OtherField<'shape', string> | OtherField<'points', readonly Point[]>;

export type Shapes = Readonly<Record<string, Shape>>;

export interface PartKind {
  label: string;
  description: string;
  fields: Readonly<Record<string, PartField>>;
  build(params: never, shapes: Shapes): PartGeometry;
}

type ParamsOf<Fields extends Record<string, PartField>> = { readonly [Name in keyof Fields]: Fields[Name]['default'] };

/** Gives `build` the types of the kind's fields. */
export const defineKind = <Fields extends Record<string, PartField>>(
  kind: Omit<PartKind, 'fields' | 'build'> & {
    fields: Fields;
    build(params: ParamsOf<Fields>, shapes: Shapes): PartGeometry;
  },
): PartKind => kind;

export const STANDARD_WIDTH = 100;
export const MIN_LENGTH = 1e-3;
export const MAX_LENGTH = 1e8;

export const isNumberField = (field: PartField): field is NumberField => 'min' in field;

export const lengthField = (label: string, value: number, min = MIN_LENGTH): NumberField => ({
  type: 'length',
  label,
  default: value,
  min,
  max: MAX_LENGTH,
});

export const angleField = (label: string, value: number, min: number, max: number): NumberField => ({
  type: 'angle',
  label,
  default: value,
  min,
  max,
});
export const countField = (label: string, value: number, max: number): NumberField => ({
  type: 'count',
  label,
  default: value,
  min: 1,
  max,
});
export const flagField = (label: string): FlagField => ({ type: 'flag', label, default: false });

export const WIDTH = lengthField('Width', STANDARD_WIDTH);
export const ARM = lengthField('Arm length', 250);
export const CORNERS = { rounding: lengthField('Corner radius', 25, 0), smooth: flagField('Smooth corners') };
