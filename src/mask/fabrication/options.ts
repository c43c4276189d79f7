import { InputError } from '../../base/errors.ts';
import { MAX_LENGTH, MIN_LENGTH } from '../../parts/fields.ts';

type DxfUnit = 'mm' | 'µm';
export type Solid = 'mould' | 'fluid';

/** Lengths are in µm. */
export interface MaskOptions {
  unit?: DxfUnit;
  punchDiameter?: number;
  solid?: Solid;
  /** By default the design's depth. */
  height?: number;
}

export const MASK_DEFAULTS: Required<Omit<MaskOptions, 'height'>> = { unit: 'mm', punchDiameter: 500, solid: 'mould' };

export function checkedSize(size: number, name: string): number {
  if (size >= MIN_LENGTH && size <= MAX_LENGTH) return size;
  throw new InputError(`The ${name} must be from ${MIN_LENGTH} µm to ${MAX_LENGTH / 1e6} m, and is ${size} µm.`);
}
