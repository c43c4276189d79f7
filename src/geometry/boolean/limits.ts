import { InputError } from '../../base/errors.ts';
import { countText } from '../../base/wording.ts';

/**
 * Limits that keep a tangled drawing from running for ever. `neighbours` counts pairs of curves whose boxes overlap,
 * and `stack` the outlines that lie over one point.
 */
const TANGLES = {
  crossings: { most: 200_000, words: 'crossings' },
  neighbours: { most: 5_000_000, words: 'pairs of lines side by side' },
  stack: { most: 500, words: 'outlines on top of each other' },
};

export function checkTangle(count: number, kind: keyof typeof TANGLES): void {
  const { most, words } = TANGLES[kind];
  if (count <= most) return;
  throw new InputError(
    `The drawing is past the limit of ${countText(most)} ${words}. Pick only the layers that hold the channels.`,
  );
}
