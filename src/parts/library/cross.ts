import { singleBody } from '../building/builder.ts';
import { ARM, CORNERS, defineKind, lengthField, WIDTH } from '../fields.ts';
import { junctionBody } from '../building/junction.ts';

export const cross = defineKind({
  label: 'Cross',
  description: 'Two channels that cross at a right angle.',
  fields: { width: WIDTH, branchWidth: lengthField('Branch width', 100), arm: ARM, ...CORNERS },
  build({ width, branchWidth, arm, ...corners }) {
    const arms = [
      { name: 'west', heading: 180, width },
      { name: 'east', heading: 0, width },
      { name: 'north', heading: 90, width: branchWidth },
      { name: 'south', heading: 270, width: branchWidth },
    ];
    return singleBody(junctionBody(arms, arm, corners));
  },
});
