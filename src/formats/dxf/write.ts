import { Colors, DxfWriter, LWPolylineFlags, point2d, point3d, Units } from '@tarikjabiri/dxf';
import type { Mask } from '../../mask/fabrication/outline.ts';
import type { MaskSettings } from '../format.ts';

const DXF_UNITS = {
  mm: { micrometres: 1000, code: Units.Millimeters },
  µm: { micrometres: 1, code: Units.Microns },
} as const;

/**
 * Walls are closed polylines on the layer CHANNELS, and punch holes are circles on PUNCH. No text of the user's is
 * written.
 */
export function writeDxf({ walls, punches, box }: Mask, { unit }: MaskSettings): string {
  const scaled = (length: number): number => Number((length / DXF_UNITS[unit].micrometres).toFixed(11));
  const dxf = new DxfWriter();
  dxf.setUnits(DXF_UNITS[unit].code);
  dxf.setVariable('$MEASUREMENT', { 70: 1 });
  dxf.setVariable('$EXTMIN', { 10: scaled(box.minX), 20: scaled(box.minY), 30: 0 });
  dxf.setVariable('$EXTMAX', { 10: scaled(box.maxX), 20: scaled(box.maxY), 30: 0 });
  dxf.addLayer('CHANNELS', Colors.White);
  dxf.addLayer('PUNCH', Colors.Red);
  for (const loop of walls) {
    const vertices = loop.map((curve) => ({
      point: point2d(scaled(curve.from[0]), scaled(curve.from[1])),
      ...(curve.kind === 'arc' && { bulge: Math.tan(curve.sweep / 4) }),
    }));
    dxf.addLWPolyline(vertices, { flags: LWPolylineFlags.Closed, layerName: 'CHANNELS' });
  }
  for (const { centre, radius } of punches) {
    dxf.addCircle(point3d(scaled(centre[0]), scaled(centre[1])), scaled(radius), { layerName: 'PUNCH' });
  }
  return `${dxf.stringify()}\n`;
}
