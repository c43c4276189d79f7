import type { Point } from '../../geometry/point.ts';
import { singleBody } from '../building/builder.ts';
import { shapeBody, withRoundedCorners } from '../building/body.ts';
import { ARM, CORNERS, defineKind, lengthField, WIDTH } from '../fields.ts';

export const pocket = defineKind({
  label: 'Side pocket',
  description: 'A dead end beside a channel, where eddies turn. With no floor it is a wedge.',
  fields: {
    width: WIDTH,
    opening: lengthField('Opening', 200),
    reach: lengthField('Reach', 200),
    floor: lengthField('Floor width', 200, 0),
    arm: ARM,
    ...CORNERS,
    rounding: { ...CORNERS.rounding, default: 0 },
  },
  build({ width, opening, reach, floor, arm, ...corners }) {
    const [half, middle] = [width / 2, arm + opening / 2];
    const bottom = (floor ? [floor / 2, -floor / 2] : [0]).map((x): Point => [middle + x, half + reach]);
    const outline: Point[] = [
      [0, half],
      [0, -half],
      [2 * middle, -half],
      [2 * middle, half],
      [arm + opening, half],
      ...bottom,
      [arm, half],
    ];
    return singleBody(shapeBody(withRoundedCorners({ outline, ports: { in: 0, out: 2 } }, corners)));
  },
});
