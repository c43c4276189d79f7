import { FORMATS } from '../../../src/formats/table.ts';
import { loadMaskWriter } from '../../../src/formats/write-mask.ts';

const writers = {};
for (const [name, format] of Object.entries(FORMATS)) {
  if (format.needs === 'mask') writers[name] = await loadMaskWriter(format);
}

/** Writes through the table of formats, with every writer loaded beforehand. */
export const writeMask = (format, design, layout, options) => writers[format](design, layout, options);
