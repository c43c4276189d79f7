import type { Hole, Shape } from '../../geometry/regions/shape.ts';
import { InputError } from '../../base/errors.ts';
import { PartBuilder, FIRST_PORT } from '../building/builder.ts';
import { type Corners, mirrored, shapeBody, UnsoundOutline, withRoundedCorners } from '../building/body.ts';
import { ARM, CORNERS, countField, defineKind, flagField, lengthField, WIDTH } from '../fields.ts';
import type { Body, SegmentPort } from '../types.ts';

const MAX_PILLARS = 200;

/**
 * The chamber, with its corners rounded. If that would run into a pillar, the rounding is limited to half the pitch.
 */
function chamberBody(shape: Shape, corners: Corners, pitch: number): Body {
  try {
    return shapeBody(withRoundedCorners(shape, corners));
  } catch (error) {
    if (!(error instanceof UnsoundOutline)) throw error;
    return shapeBody(withRoundedCorners(shape, { ...corners, rounding: Math.min(corners.rounding, pitch / 2) }));
  }
}

export const pillars = defineKind({
  label: 'Pillar array',
  description: 'A chamber with rows of round pillars.',
  fields: {
    width: WIDTH,
    rows: countField('Pillars across', 3, 20),
    columns: countField('Pillars along', 3, 20),
    diameter: lengthField('Pillar diameter', 50),
    pitch: lengthField('Pitch', 100),
    staggered: flagField('Staggered'),
    banks: countField('Chambers in series', 1, 100),
    arm: ARM,
    ...CORNERS,
  },
  build({ width, rows, columns, diameter, pitch, staggered, banks, arm, ...corners }) {
    if (pitch <= diameter)
      throw new InputError(`the pitch (${pitch} µm) must be more than the pillars' diameter (${diameter} µm).`);
    if (rows * columns > MAX_PILLARS) {
      throw new InputError(
        `a chamber holds at most ${MAX_PILLARS} pillars, not ${rows * columns}. Put several chambers in series instead.`,
      );
    }
    // The gap beside each wall equals the gap between pillars.
    const half = Math.max(width, (rows + 1) * pitch - diameter) / 2;
    const start = arm + half - width / 2;
    const [end, length] = [start + columns * pitch, 2 * start + columns * pitch];
    const holes = Array.from({ length: columns }, (_, column) => {
      const count = staggered && column % 2 ? rows - 1 : rows;
      return Array.from({ length: count }, (_, row): Hole => ({
        circle: [start + (column + 0.5) * pitch, (row - (count - 1) / 2) * pitch, diameter / 2],
      }));
    }).flat();
    const outline = mirrored([
      [0, -width / 2],
      [arm, -width / 2],
      [start, -half],
      [end, -half],
      [length - arm, -width / 2],
      [length, -width / 2],
    ]);
    const body = chamberBody({ outline, ports: { in: 11, out: 5 }, holes }, corners, pitch);
    const builder = new PartBuilder();
    let out: SegmentPort | undefined;
    for (let bank = 0; bank < banks; bank++) out = builder.add(body, out)[1];
    return builder.finish({ in: FIRST_PORT, out: out! });
  },
});
