import type { Point } from '../geometry/point.ts';

const NUMBER = String.raw`[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`;
/** PowerShell takes 1,2 for a list, and passes it on as "1 2" or as two arguments. */
const POINT = new RegExp(String.raw`^\s*(${NUMBER})(?:\s*,\s*|\s+)(${NUMBER})\s*$`, 'i');

export function parsePoint(text: string): Point | undefined {
  const found = POINT.exec(text);
  return found ? [Number(found[1]), Number(found[2])] : undefined;
}

/** Removes the one or two arguments at the front that make a point, and returns them as one. */
function takePoint(args: string[]): string | undefined {
  const count = [1, 2].find((each) => POINT.test(args.slice(0, each).join(' ')));
  return count ? args.splice(0, count).join(' ') : undefined;
}

/**
 * Rewrites each point after one of `flags` as --flag=POINT, since parseArgs takes one value a flag, and none with a
 * minus sign.
 */
export function withPointsBound(args: readonly string[], flags: readonly string[]): string[] {
  const [rest, bound] = [[...args], [] as string[]];
  while (rest.length > 0) {
    const arg = rest.shift()!;
    const flag = flags.find((each) => arg === each || arg.startsWith(`${each}=`));
    if (!flag || (arg === flag && (rest.length === 0 || /^-[-a-z]/i.test(rest[0])))) {
      bound.push(arg);
      continue;
    }
    if (arg !== flag) rest.unshift(arg.slice(flag.length + 1));
    // A first value that is no point is bound too, so that its refusal can quote it.
    for (let value = takePoint(rest) ?? rest.shift(); value !== undefined; value = takePoint(rest))
      bound.push(`${flag}=${value}`);
  }
  return bound;
}
