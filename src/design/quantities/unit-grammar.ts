// A unit is a product of terms, and all after a "/" or "per" divide. A term is a word with a power: cm2, cm^-2, square
// cm or cm squared.
import { GRAVITY, type Measure, measureOfWord, POWERS, type Powers, PREFIX_NAMES } from './unit-words.ts';

const LONGEST_UNIT = 100;
const POWER_WORDS: Record<string, number> = { sq: 2, square: 2, squared: 2, cu: 3, cubic: 3, cubed: 3 };
const TERM = /(\/ ?)?(?:(sq|square|cu|cubic) )?(\p{L}+)(?: ?(-[123]|[23])| (squared|cubed)\b)? ?/guy;

/** In order, these bring lower-case text to words, powers and slashes with single spaces. */
const REWRITES: readonly (readonly [RegExp, string])[] = [
  [/μ/g, 'u'],
  [/[−–‐]/g, '-'],
  [/["”“]|['’′]{2}/g, 'in '],
  [/\^|\*\*/g, ''],
  [/-(?!\d)|[\s·⋅•∙×*.(){}]/g, ' '],
  [/ +/g, ' '],
  [/ ?(of )?(h2[o0]|water( column)?|w ?c|aq) ?$/, ' water'],
  [/ ?(of )?(hg|mercury) ?$/, ' mercury'],
  [/\bper\b|[⁄∕]/g, '/'],
  [new RegExp(String.raw`\b(${PREFIX_NAMES.join('|')}) `, 'g'), '$1'],
];

/** Only case tells mPa from MPa and mN from MN, and a slip there is a factor of a billion. */
export const mayBeMilliOrMega = (unit: string): boolean =>
  (unit.normalize('NFKC').match(/\bm(pa|n)(?=([ags]|scals?|ewtons?)?\b)/gi) ?? []).some(
    (word) => word !== 'mPa' && word !== 'mN',
  );

function measureOf(unit: string): Measure | undefined {
  const text = REWRITES.reduce(
    (each, [from, to]) => each.replace(from, to),
    unit.normalize('NFKC').toLowerCase(),
  ).trim();
  const product = { size: 1, powers: [0, 0, 0, 0] as [number, number, number, number] };
  let [read, sign] = [0, 1];
  for (const [term, slash, before, word, digits, after] of text.matchAll(TERM)) {
    const measure = measureOfWord(word);
    if (!measure) return undefined;
    if (slash) sign = -1;
    const power = sign * Number(digits ?? 1) * (POWER_WORDS[before ?? after] ?? 1);
    product.size *= measure.size ** power;
    measure.powers.forEach((each, i) => (product.powers[i] += each * power));
    read += term.length;
  }
  return read === text.length ? product : undefined;
}

/** The size in SI of a unit as people write it, if it has these powers. */
export function sizeOfUnit(unit: string, wanted: Powers): number | undefined {
  const measure = unit.length > LONGEST_UNIT || mayBeMilliOrMega(unit) ? undefined : measureOf(unit);
  if (!measure) return undefined;
  const has = (powers: Powers): boolean => powers.every((power, i) => power === measure.powers[i]);
  if (has(wanted)) return measure.size;
  // Gauges marked kg/cm² or lb/in² mean the weight of that mass.
  return wanted === POWERS.pressure && has(POWERS.massPerArea) ? measure.size * GRAVITY : undefined;
}
