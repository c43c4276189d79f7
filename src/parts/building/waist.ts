import type { Corners } from './body.ts';
import { channelGeometry } from './channel.ts';
import type { PartGeometry } from '../types.ts';

interface Waist extends Corners {
  width: number;
  length: number;
  taper: number;
  arm: number;
}

/** A channel that changes to `innerWidth` for a length, and back. */
export function waistGeometry(
  { width, length, taper, arm, rounding, smooth }: Waist,
  innerWidth: number,
): PartGeometry {
  if (innerWidth === width) return channelGeometry({ width, straights: [2 * (arm + taper) + length], features: [] });
  const features = [
    { width: innerWidth, length: taper },
    { width, length: taper },
  ];
  return channelGeometry({ width, straights: [arm, length, arm], features, corners: { rounding, smooth } });
}
