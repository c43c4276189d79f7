import { InputError } from '../base/errors.ts';
import type { Layout } from '../design/layout/types.ts';
import type { Design } from '../design/types.ts';
import { checkedSize, MASK_DEFAULTS, type MaskOptions } from '../mask/fabrication/options.ts';
import { maskOf } from '../mask/fabrication/outline.ts';
import type { Contents, MaskFormat } from './format.ts';
import { takesOption } from './table.ts';

type MaskWriter = (design: Design, layout: Layout, options?: MaskOptions) => Contents;

function checkedHeight(height: number | undefined): number {
  if (height === undefined)
    throw new InputError('A planar design has no depth, and a solid needs one. Give the height of the channels.');
  return checkedSize(height, 'height');
}

/**
 * Loads a format's writer, and puts before it the steps that all masks share: checking the options and uniting the
 * walls.
 */
export async function loadMaskWriter(format: MaskFormat): Promise<MaskWriter> {
  const write = await format.loadWriter();
  return (design, layout, options = {}) => {
    const {
      unit = MASK_DEFAULTS.unit,
      punchDiameter = MASK_DEFAULTS.punchDiameter,
      solid = MASK_DEFAULTS.solid,
      height = design.depth,
    } = options;
    const mask = maskOf(design, layout, checkedSize(punchDiameter, 'punch diameter'));
    return write(mask, {
      unit,
      punchDiameter,
      solid,
      height: takesOption(format, 'height') ? checkedHeight(height) : 0,
    });
  };
}
