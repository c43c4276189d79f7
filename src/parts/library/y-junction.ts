import { singleBody } from '../building/builder.ts';
import { angleField, ARM, CORNERS, defineKind, lengthField } from '../fields.ts';
import { junctionBody } from '../building/junction.ts';

export const yJunction = defineKind({
  label: 'Y-junction',
  description: 'Splits one channel in two, or merges two.',
  fields: {
    width: lengthField('Stem width', 100),
    branchWidth: lengthField('Branch width', 100),
    spread: angleField('Angle between branches', 90, 10, 180),
    arm: ARM,
    ...CORNERS,
  },
  build({ width, branchWidth, spread, arm, ...corners }) {
    const arms = [
      { name: 'in', heading: 180, width },
      { name: 'left', heading: spread / 2, width: branchWidth },
      { name: 'right', heading: -spread / 2, width: branchWidth },
    ];
    return singleBody(junctionBody(arms, arm, corners));
  },
});
