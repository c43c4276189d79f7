// How near an answer is to the flow in a real chip, in words.
import { boundText } from './digits.ts';
import type { ErrorEstimate } from '../types.ts';

type Distances = Pick<ErrorEstimate, 'model' | 'inertia'>;

/** A smaller change is within what the making of a chip varies by, as resistance goes with the cube of its depth. */
export const NOTABLE_INERTIA = 0.05;
/** The figures are estimates, which claim nothing finer than this. */
const LEAST_CLAIMED = 1e-4;

const shareText = (share: number): string => boundText(Math.max(LEAST_CLAIMED, share));

/** Such as "up to 3%". */
export const inertiaText = (inertia: number): string =>
  inertia === 0 ? 'no effect' : inertia > 0.9 ? '100% or more' : `up to ${shareText(inertia)}`;

/** From 3D flow, inertia included, such as "about 0.3%". */
export function distanceText({ model, inertia }: Distances): string {
  if (inertia >= NOTABLE_INERTIA) return 'limited by inertia';
  return model + inertia > 0 ? `about ${shareText(model + inertia)}` : 'exact';
}

/** The same as a clause, such as "within about 0.3% of 3D flow". */
export function closenessText(distances: Distances): string {
  const text = distanceText(distances);
  return text.startsWith('about') ? `within ${text} of 3D flow` : text;
}
