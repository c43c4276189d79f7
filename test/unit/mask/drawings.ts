// Small DXF files, written group by group so that tests do not depend on the project's own writer.
import { layoutOf } from '../../../src/design/layout/layout.ts';
import { readDxf } from '../../../src/formats/dxf/read/file.ts';
import { traceDxf } from '../../../src/formats/dxf/read/trace.ts';
import { importMask } from '../../../src/mask/import.ts';
import { CleanedDrawing } from '../../../src/mask/cleanup/mask.ts';
import { loopArea } from '../../../src/geometry/regions/area.ts';
import { dxf } from '../formats/dxf/dxf-text.ts';

export const bytesOf = (file) =>
  file instanceof Uint8Array ? file : new TextEncoder().encode(typeof file === 'string' ? file : dxf(file));

export const trace = (file, unit = 1) => traceDxf(readDxf(bytesOf(file)), unit);
export const maskOf = (file, { unit = 1, ...options } = {}) => new CleanedDrawing(trace(file, unit), options);
export const fluidAt = (file, point, options?) => maskOf(file, options).fluidsAt(point, 0)[0];
export const areaOf = ({ outer, holes }) => [outer, ...holes].reduce((sum, loop) => sum + loopArea(loop), 0);

export function imported(
  file,
  inlets,
  outlets,
  { depth, ...options }: { depth?: number; unit?: number; tolerance?: number } = {},
) {
  const marks = [...inlets.map((at) => ({ at, role: 'inlet' })), ...outlets.map((at) => ({ at, role: 'outlet' }))];
  return importMask(maskOf(file, options), marks, { depth }).design;
}

export const kindsOf = (design) =>
  ['straight', 'custom'].map((kind) => design.parts.filter((part) => part.kind === kind).length);
export const designArea = (design) => layoutOf(design).elements.reduce((sum, { body }) => sum + areaOf(body.region), 0);

/** The ports that join nothing. */
export function openPorts(design) {
  const { terminals, mates } = layoutOf(design);
  return terminals.filter((_, i) => mates[i] < 0);
}
