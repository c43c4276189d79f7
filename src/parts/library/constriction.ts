import { ARM, CORNERS, defineKind, lengthField, WIDTH } from '../fields.ts';
import { waistGeometry } from '../building/waist.ts';

export const constriction = defineKind({
  label: 'Constriction',
  description: 'A narrow stretch, where the flow speeds up.',
  fields: {
    width: WIDTH,
    throatWidth: lengthField('Throat width', 50),
    length: lengthField('Throat length', 100),
    taper: lengthField('Taper length', 100, 0),
    arm: ARM,
    ...CORNERS,
  },
  build: (params) => waistGeometry(params, params.throatWidth),
});
