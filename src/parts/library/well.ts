import { arc, line } from '../../geometry/curves/curve.ts';
import { placement } from '../../geometry/placement.ts';
import type { Point } from '../../geometry/point.ts';
import { InputError } from '../../base/errors.ts';
import { channelGeometry } from '../building/channel.ts';
import { defineKind, lengthField, WIDTH } from '../fields.ts';

export const well = defineKind({
  label: 'Inlet well',
  description: 'A round reservoir at one pressure, where the tubing is plugged in.',
  fields: { width: WIDTH, diameter: lengthField('Diameter', 600), length: lengthField('Stub length', 300) },
  build({ width, diameter, length }) {
    if (diameter <= width)
      throw new InputError(`the diameter (${diameter} µm) must be more than the width (${width} µm).`);
    const radius = diameter / 2;
    const mouth = Math.sqrt(radius ** 2 - (width / 2) ** 2);
    const [top, back, bottom]: Point[] = [
      [mouth, width / 2],
      [-radius, 0],
      [mouth, -width / 2],
    ];
    const sweep = Math.PI - Math.asin(width / diameter);
    const pool = [arc(top, back, sweep), arc(back, bottom, sweep), line(bottom, top)];
    const stub = channelGeometry({ width, straights: [radius + length - mouth], features: [] }, placement([mouth, 0]));
    return { ...stub, ports: [stub.ports[1], { ...stub.ports[0], name: 'well', pool }] };
  },
});
