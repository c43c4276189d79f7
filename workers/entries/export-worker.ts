import { expose } from 'comlink';
import { layoutOf } from '../../src/design/layout/layout.ts';
import type { Design } from '../../src/design/types.ts';
import type { MaskFormat, MaskOptions } from '../../src/mask/fabrication/options.ts';
import { writeMask } from '../../src/formats/write-mask.ts';

const api = {
  writeMask: (format: MaskFormat, design: Design, options: MaskOptions): string | Uint8Array =>
    writeMask(format, design, layoutOf(design), options),
};

export type ExportApi = typeof api;

expose(api);
