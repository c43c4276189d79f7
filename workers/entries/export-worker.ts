import { expose } from 'comlink';
import { layoutOf } from '../../src/design/layout/layout.ts';
import type { Design } from '../../src/design/types.ts';
import type { Contents, MaskFormat } from '../../src/formats/format.ts';
import { type FormatName, FORMATS } from '../../src/formats/table.ts';
import { loadMaskWriter } from '../../src/formats/write-mask.ts';
import type { MaskOptions } from '../../src/mask/fabrication/options.ts';

const api = {
  /** `name` is that of a format that needs a mask. */
  async writeMask(name: FormatName, design: Design, options: MaskOptions): Promise<Contents> {
    const write = await loadMaskWriter(FORMATS[name] as MaskFormat);
    return write(design, layoutOf(design), options);
  },
};

export type ExportApi = typeof api;

expose(api);
