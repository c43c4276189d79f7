import { channelGeometry } from '../building/channel.ts';
import { CORNERS, defineKind, lengthField } from '../fields.ts';

export const taper = defineKind({
  label: 'Taper',
  description: 'Joins two widths. With no length it is a step.',
  fields: {
    width: lengthField('Start width', 100),
    endWidth: lengthField('End width', 200),
    length: lengthField('Taper length', 200, 0),
    arm: lengthField('Start arm', 250),
    endArm: lengthField('End arm', 450),
    ...CORNERS,
  },
  build({ width, endWidth, length, arm, endArm, ...corners }) {
    if (width === endWidth) return channelGeometry({ width, straights: [arm + length + endArm], features: [] });
    return channelGeometry({ width, straights: [arm, endArm], features: [{ width: endWidth, length }], corners });
  },
});
