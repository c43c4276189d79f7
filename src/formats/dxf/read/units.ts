import { findUnit } from '../../../design/quantities/units.ts';
import type { DxfFile } from './file.ts';

/** The values of $INSUNITS that a chip may have, from Autodesk's DXF reference. */
const DECLARED: ReadonlyMap<number, string> = new Map([
  [1, 'in'],
  [4, 'mm'],
  [5, 'cm'],
  [6, 'm'],
  [9, 'mil'],
  [12, 'nm'],
  [13, 'µm'],
]);

/** The unit that a file's header names. More often than not, it is wrong. */
export const declaredUnit = ({ unitCode }: DxfFile): string | undefined => DECLARED.get(unitCode);

/** The units that a mask may be drawn in, the commonest first. */
export const MASK_UNITS = ['mm', 'µm', 'in', 'cm', 'mil', 'm', 'nm'] as const;

/** In µm: from a small chip to the largest wafer. */
const LIKELY_SIZES = [500, 450_000];

/** The declared unit if it makes a drawing of this `size` as large as a chip, or else the commonest unit that does. */
export function likelyUnit(file: DxfFile, size: number): string {
  const fits = (unit: string): boolean => {
    const micrometres = size * findUnit(unit, 'length')!.factor;
    return micrometres >= LIKELY_SIZES[0] && micrometres <= LIKELY_SIZES[1];
  };
  return [declaredUnit(file) ?? 'mm', ...MASK_UNITS].find(fits) ?? 'µm';
}
