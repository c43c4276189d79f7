import { singleBody } from '../building/builder.ts';
import { angleField, ARM, CORNERS, defineKind, lengthField, WIDTH } from '../fields.ts';
import { junctionBody } from '../building/junction.ts';

export const tJunction = defineKind({
  label: 'T-junction',
  description: 'A straight channel with a side branch.',
  fields: {
    width: WIDTH,
    branchWidth: lengthField('Branch width', 100),
    branchAngle: angleField('Branch angle', 90, 15, 165),
    arm: ARM,
    ...CORNERS,
  },
  build({ width, branchWidth, branchAngle, arm, ...corners }) {
    const arms = [
      { name: 'in', heading: 180, width },
      { name: 'out', heading: 0, width },
      { name: 'branch', heading: branchAngle, width: branchWidth },
    ];
    return singleBody(junctionBody(arms, arm, corners));
  },
});
