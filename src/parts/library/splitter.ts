import type { Vertex } from '../../geometry/regions/shape.ts';
import { InputError } from '../../base/errors.ts';
import { PartBuilder, FIRST_PORT } from '../building/builder.ts';
import { shapeBody } from '../building/body.ts';
import { addChannel, BODY_ARM } from '../building/channel.ts';
import { countField, defineKind, lengthField, WIDTH } from '../fields.ts';
import type { SegmentPort } from '../types.ts';

/** In widths: the radius of the corners where the stem meets the bar, and of each bend's inner wall. */
const FILLET = 0.25;

/**
 * Adds a fork: a stem, a bar across it, and a bend at each end of the bar, `offset` to each side. Returns the left
 * outlet and the right.
 */
function addFork(builder: PartBuilder, from: SegmentPort | undefined, width: number, offset: number): SegmentPort[] {
  const [half, radius] = [width / 2, Math.min(FILLET * width, (offset - width) / 2)];
  const arm = BODY_ARM * width + radius;
  const [near, far] = [arm, arm + width];
  const bar = offset - width - 2 * radius;
  // The bends are bodies of their own if the bar has room for two arms. Otherwise they are part of the junction's body.
  const apart = bar >= 2 * BODY_ARM * width;
  const lower: [number, number, number][] = apart
    ? [
        [near, half + arm, 0],
        [far, half + arm, 0],
      ]
    : [
        [near, offset + half, radius + width],
        [far + arm, offset + half, 0],
        [far + arm, offset - half, 0],
        [far, offset - half, radius],
      ];
  lower.unshift([0, half, 0], [near, half, radius]);
  const outline: Vertex[] = [...lower.map(([x, y, r]): Vertex => [x, -y, r]), ...lower.toReversed()];
  const right = apart ? 2 : 3;
  const ports = { in: outline.length - 1, left: outline.length - 2 - right, right };
  const [, ...ends] = builder.add(shapeBody({ outline, ports }), from);
  if (!apart) return ends;
  const straights = [bar - BODY_ARM * width, BODY_ARM * width];
  return ends.map((end, i) =>
    addChannel(builder, { width, straights, features: [{ turn: i ? 90 : -90, radius }] }, end),
  );
}

export const splitter = defineKind({
  label: 'Splitter tree',
  description: 'Shares one flow equally among 2, 4, 8 or more outlets.',
  fields: { width: WIDTH, levels: countField('Levels', 2, 8), pitch: lengthField('Outlet pitch', 400) },
  build({ width, levels, pitch }) {
    if (pitch <= 2 * width)
      throw new InputError(`the outlet pitch (${pitch} µm) must be more than twice the width (${width} µm).`);
    const builder = new PartBuilder();
    let ends = addFork(builder, undefined, width, pitch * 2 ** (levels - 2));
    for (let level = levels - 1; level > 0; level--)
      ends = ends.flatMap((end) => addFork(builder, end, width, pitch * 2 ** (level - 2)));
    return builder.finish({ in: FIRST_PORT, ...Object.fromEntries(ends.map((end, i) => [`out${i + 1}`, end])) });
  },
});
