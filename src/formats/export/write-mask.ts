import type { Layout } from '../../design/layout-types.ts';
import type { Design } from '../../design/types.ts';
import { InputError } from '../../numerics/errors.ts';
import { MAX_LENGTH, MIN_LENGTH } from '../../parts/fields.ts';
import { type DxfUnit, writeDxf } from './dxf.ts';
import { maskOf } from './mask.ts';
import { type Solid, writeStl } from './stl.ts';
import { writeSvg } from './svg.ts';

export interface MaskOptions {
  unit?: DxfUnit;
  /** In µm. */
  punchDiameter?: number;
  solid?: Solid;
  /** In µm. By default the design's depth. */
  height?: number;
}

export type MaskFormat = 'dxf' | 'svg' | 'stl';

/** The formats that need only the drawing, and no solve. */
export function writeMask(format: MaskFormat, design: Design, layout: Layout, options: MaskOptions = {}): string | Uint8Array {
  const { unit, punchDiameter, solid = 'mould', height = design.depth } = options;
  checkSize(punchDiameter, 'punch diameter');
  checkSize(options.height, 'height');
  const mask = maskOf(design, layout, punchDiameter);
  if (format === 'dxf') return writeDxf(mask, unit);
  if (format === 'svg') return writeSvg(mask);
  if (height === undefined) throw new InputError('A planar design has no depth, and a solid needs one. Give the height of the channels.');
  return writeStl(mask, solid, height);
}

function checkSize(size: number | undefined, name: string): void {
  if (size === undefined || (size >= MIN_LENGTH && size <= MAX_LENGTH)) return;
  throw new InputError(`The ${name} must be from ${MIN_LENGTH} µm to ${MAX_LENGTH / 1e6} m, and is ${size} µm.`);
}
