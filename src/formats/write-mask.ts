import type { Layout } from '../design/layout/types.ts';
import type { Design } from '../design/types.ts';
import { InputError } from '../base/errors.ts';
import { writeDxf } from './dxf/write.ts';
import { maskOf } from '../mask/fabrication/outline.ts';
import { checkedSize, MASK_DEFAULTS, type MaskFormat, type MaskOptions } from '../mask/fabrication/options.ts';
import { writeStl } from './stl.ts';
import { writeSvg } from './svg.ts';

export function writeMask(
  format: MaskFormat,
  design: Design,
  layout: Layout,
  options: MaskOptions = {},
): string | Uint8Array {
  const {
    unit,
    punchDiameter = MASK_DEFAULTS.punchDiameter,
    solid = MASK_DEFAULTS.solid,
    height = design.depth,
  } = options;
  const mask = maskOf(design, layout, checkedSize(punchDiameter, 'punch diameter'));
  if (format === 'dxf') return writeDxf(mask, unit);
  if (format === 'svg') return writeSvg(mask);
  if (height === undefined)
    throw new InputError('A planar design has no depth, and a solid needs one. Give the height of the channels.');
  return writeStl(mask, solid, checkedSize(height, 'height'));
}
