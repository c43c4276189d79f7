import { singleBody } from '../building/builder.ts';
import { mirrored, shapeBody, withRoundedCorners } from '../building/body.ts';
import { ARM, CORNERS, defineKind, lengthField } from '../fields.ts';

export const focusing = defineKind({
  label: 'Flow focusing',
  description: 'Two side streams squeeze a middle one through an orifice.',
  fields: {
    width: lengthField('Inlet width', 100),
    branchWidth: lengthField('Side width', 100),
    orificeWidth: lengthField('Orifice width', 50),
    length: lengthField('Orifice length', 100),
    taper: lengthField('Taper length', 100, 0),
    endWidth: lengthField('Outlet width', 100),
    arm: ARM,
    ...CORNERS,
  },
  build({ width, branchWidth, orificeWidth, length, taper, endWidth, arm, ...corners }) {
    const [side, reach] = [branchWidth / 2, Math.max(width, orificeWidth) / 2 + arm];
    const outline = mirrored([
      [-side - arm, -width / 2],
      [-side, -width / 2],
      [-side, -reach],
      [side, -reach],
      [side, -orificeWidth / 2],
      [side + length, -orificeWidth / 2],
      [side + length + taper, -endWidth / 2],
      [side + length + taper + arm, -endWidth / 2],
    ]);
    return singleBody(
      shapeBody(withRoundedCorners({ outline, ports: { in: 15, out: 7, left: 12, right: 2 } }, corners)),
    );
  },
});
