import { ARM, CORNERS, defineKind, lengthField, WIDTH } from '../fields.ts';
import { waistGeometry } from '../building/waist.ts';

export const chamber = defineKind({
  label: 'Chamber',
  description: 'A wide stretch, where the flow slows.',
  fields: {
    width: WIDTH,
    chamberWidth: lengthField('Chamber width', 400),
    length: lengthField('Chamber length', 500),
    taper: lengthField('Taper length', 150, 0),
    arm: ARM,
    ...CORNERS,
  },
  build: (params) => waistGeometry(params, params.chamberWidth),
});
