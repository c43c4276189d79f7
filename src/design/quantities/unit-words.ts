/** The powers of length, mass, time and angle in a unit. */
export type Powers = readonly [length: number, mass: number, time: number, angle: number];

/** A unit's size in SI, and what it measures. */
export interface Measure {
  size: number;
  powers: Powers;
}

export const POWERS = {
  length: [1, 0, 0, 0],
  mass: [0, 1, 0, 0],
  time: [0, 0, 1, 0],
  angle: [0, 0, 0, 1],
  volume: [3, 0, 0, 0],
  force: [1, 1, -2, 0],
  impulse: [1, 1, -1, 0],
  pressure: [-1, 1, -2, 0],
  pressurePerHeight: [-2, 1, -2, 0],
  massPerArea: [-2, 1, 0, 0],
  flow: [3, 0, -1, 0],
  planarFlow: [2, 0, -1, 0],
  viscosity: [-1, 1, -1, 0],
  density: [-3, 1, 0, 0],
} as const satisfies Record<string, Powers>;

export const GRAVITY = 9.80665;
const POUND = 0.45359237;
const INCH = 0.0254;

/** A unit's spellings in lower case, with µ as u, then its size and what it measures. */
type Entry = readonly [spellings: RegExp, size: number, powers: Powers];

const PREFIXES: readonly (readonly [symbol: string, name: string, size: number])[] = [
  ['f', 'femto', 1e-15],
  ['p', 'pico', 1e-12],
  ['n', 'nano', 1e-9],
  ['u', 'micro', 1e-6],
  ['mc', 'micro', 1e-6],
  ['m', 'milli', 1e-3],
  ['c', 'centi', 1e-2],
  ['d', 'deci', 0.1],
  ['h', 'hecto', 100],
  ['k', 'kilo', 1e3],
  ['mega', 'mega', 1e6],
];

export const PREFIX_NAMES = PREFIXES.map(([, name]) => name);

const METRIC: readonly Entry[] = [
  [/^(m|met(re|er)s?)$/, 1, POWERS.length],
  [/^(g|gm|gram(me)?s?)$/, 1e-3, POWERS.mass],
  [/^(s|secs?|seconds?)$/, 1, POWERS.time],
  [/^(rad|radian)s?$/, 1, POWERS.angle],
  [/^(l|ltr|lit(re|er))s?$/, 1e-3, POWERS.volume],
  [/^lpm$/, 1e-3 / 60, POWERS.flow],
  [/^lph$/, 1e-3 / 3600, POWERS.flow],
  [/^(n|newtons?)$/, 1, POWERS.force],
  [/^gf$/, 1e-3 * GRAVITY, POWERS.force],
  [/^(pa|pascals?)$/, 1, POWERS.pressure],
  [/^bars?$/, 1e5, POWERS.pressure],
  [/^torrs?$/, 101325 / 760, POWERS.pressure],
  [/^(p|poises?)$/, 0.1, POWERS.viscosity],
];

/** These take no prefix, and win over a prefixed reading: Ns is a newton second, and cps a centipoise. */
const UNPREFIXED: readonly Entry[] = [
  [/^(u|microns?)$/, 1e-6, POWERS.length],
  [/^(å|[aå]ngstr[oö]ms?)$/, 1e-10, POWERS.length],
  [/^(in|inch(es)?)$/, INCH, POWERS.length],
  [/^(mils?|thou)$/, INCH / 1000, POWERS.length],
  [/^(ft|foot|feet)$/, 12 * INCH, POWERS.length],
  [/^(lb|pound)s?$/, POUND, POWERS.mass],
  [/^(min|minute)s?$/, 60, POWERS.time],
  [/^(h|hrs?|hours?)$/, 3600, POWERS.time],
  [/^(d|days?)$/, 86400, POWERS.time],
  [/^(deg|degree)s?$/, Math.PI / 180, POWERS.angle],
  [/^ccs?$/, 1e-6, POWERS.volume],
  [/^dyne?s?$/, 1e-5, POWERS.force],
  [/^lbf$/, POUND * GRAVITY, POWERS.force],
  [/^ns$/, 1, POWERS.impulse],
  [/^psi$/, (POUND * GRAVITY) / INCH ** 2, POWERS.pressure],
  [/^(atm|atmospheres?)$/, 101325, POWERS.pressure],
  [/^water$/, 1000 * GRAVITY, POWERS.pressurePerHeight],
  [/^mercury$/, 13595.1 * GRAVITY, POWERS.pressurePerHeight],
  [/^cps$/, 1e-3, POWERS.viscosity],
];

function lookUp(entries: readonly Entry[], word: string, scale = 1): Measure | undefined {
  const entry = entries.find(([spellings]) => spellings.test(word));
  return entry && { size: scale * entry[1], powers: entry[2] };
}

/** One word, such as "ml" or "microlitres". It is in lower case, so mega must be spelled out. */
export function measureOfWord(word: string): Measure | undefined {
  const prefixed = PREFIXES.flatMap(([symbol, name, size]) =>
    [name, symbol].map((prefix) =>
      word.startsWith(prefix) ? lookUp(METRIC, word.slice(prefix.length), size) : undefined,
    ),
  );
  return lookUp(UNPREFIXED, word) ?? lookUp(METRIC, word) ?? prefixed.find(Boolean);
}
