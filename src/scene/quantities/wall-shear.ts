import type { Ranges } from '../types.ts';
import { floorShear } from './floor-shear.ts';

/**
 * The shear stress on the side walls: viscosity times vorticity.
 * It is not in the table, since it is drawn as a band along the walls, beside whichever heatmap is chosen.
 */
export const wallShear = {
  label: 'Wall shear',
  unitFor: floorShear.unitFor,
  peak: (ranges: Ranges, viscosity: number): number => viscosity * ranges.vorticity!,
  glsl: 'viscosity * flow.vorticity',
};
