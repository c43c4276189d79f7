import type { DrawingReader } from '../format.ts';
import { checkMaskSize, readDxf } from './read/file.ts';
import { dxfEncodingNote } from './read/groups.ts';
import { traceDxf } from './read/trace.ts';
import { declaredUnit, likelyUnit } from './read/units.ts';

export const dxfReader: DrawingReader = {
  checkSize: checkMaskSize,
  encodingNote: dxfEncodingNote,
  read(bytes) {
    const file = readDxf(bytes);
    return {
      declaredUnit: declaredUnit(file),
      likelyUnit: (size) => likelyUnit(file, size),
      trace: (unit) => traceDxf(file, unit),
    };
  },
};
