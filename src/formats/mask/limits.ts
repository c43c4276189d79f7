import { InputError } from '../../numerics/errors.ts';

/** What a mask may hold. Past one of these it is refused at once. */
export const MASK_LIMITS = {
  bytes: 100 * 2 ** 20,
  /** Lines and arcs, once every block is placed. */
  curves: 500_000,
  blockNesting: 32,
  /** Entities visited while placing blocks, whether or not they draw anything. */
  entities: 2_000_000,
  crossings: 200_000,
  /** Pairs of curves whose boxes overlap. */
  neighbours: 5_000_000,
  /** Outlines round one point. */
  stack: 500,
  /** In drawing units. */
  coordinate: 1e12,
} as const;

export const countText = (count: number): string => count.toLocaleString('en-US');

const TANGLES = { crossings: 'crossings', neighbours: 'pairs of lines side by side', stack: 'outlines on top of each other' };

export function checkTangle(count: number, kind: keyof typeof TANGLES): void {
  if (count <= MASK_LIMITS[kind]) return;
  throw new InputError(
    `The drawing is past the limit of ${countText(MASK_LIMITS[kind])} ${TANGLES[kind]}. Pick only the layers that hold the channels.`,
  );
}
