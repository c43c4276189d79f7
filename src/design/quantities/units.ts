import { InputError } from '../../base/errors.ts';
import { type Dimension, DIMENSIONS, type Unit } from './dimensions.ts';
import { findUnit, unitFault } from './find-unit.ts';
import { readNumeral } from './numerals.ts';

export { type Dimension, findUnit, type Unit };

/** The units that menus offer, the usual one first. */
export const UNITS = Object.fromEntries(
  Object.entries(DIMENSIONS).map(([dimension, { factors, offered }]) => [
    dimension,
    offered.map((symbol) => ({ symbol, factor: factors[symbol] })),
  ]),
) as Record<Dimension, Unit[]>;

export const flowDimension = ({ depth }: { depth?: number }): Dimension =>
  depth === undefined ? 'planarFlow' : 'flow';

function factorOf(symbol: string, dimension: Dimension): number {
  const unit = findUnit(symbol, dimension);
  if (!unit) throw new InputError(unitFault(symbol, dimension));
  return unit.factor;
}

/** A comma that may group thousands or mark decimals. The page asks which; a file is refused. */
export class AmbiguousNumber extends InputError {
  override name = 'AmbiguousNumber';
  readonly choices: { text: string; value: number }[];

  constructor(typed: string, choices: { text: string; value: number }[]) {
    super(`Does "${typed}" mean ${choices[0].text} or ${choices[1].text}? Write it without the comma.`);
    this.choices = choices;
  }
}

const LONGEST_QUANTITY = 100;

/** In µm, degrees or SI. A number with no unit is in `bareUnit`, or else in those. */
export function parseQuantity(text: string, dimension: Dimension, bareUnit?: string): number {
  const typed = text.trim();
  const { readings: numbers, unit: symbol } = readNumeral(typed.length <= LONGEST_QUANTITY ? typed : '');
  if (numbers.length === 0 || !numbers.every(Number.isFinite))
    throw new InputError(`"${typed.slice(0, LONGEST_QUANTITY)}" is not a number.`);
  const unit = symbol || bareUnit;
  const factor = unit ? factorOf(unit, dimension) : 1;
  // Fifteen digits drop the round-off of the product, so that 0.07 mm is 70 µm.
  const values = numbers.map((number) => (factor === 1 ? number : Number((number * factor).toPrecision(15))) + 0);
  if (!values.every(Number.isFinite)) throw new InputError(`"${typed}" is too large.`);
  if (values.length === 1) return values[0];
  throw new AmbiguousNumber(
    typed,
    values.map((value, i) => ({ text: `${numbers[i]} ${unit ?? ''}`.trim(), value })),
  );
}

export const toUnit = (value: number, dimension: Dimension, unit: string): number => value / factorOf(unit, dimension);

/** At most `digits` significant digits, with an exponent only for very large and very small values. */
export function formatNumber(value: number, digits = 6): string {
  if (!Number.isFinite(value)) return '–';
  const rounded = Number(value.toPrecision(Math.min(17, Math.max(1, Math.round(digits)))));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e7) ? rounded.toExponential().replace('+', '') : String(rounded);
}

export function formatQuantity(
  value: number,
  dimension: Dimension,
  options: { unit?: string; digits?: number } = {},
): string {
  const { unit = UNITS[dimension][0].symbol, digits } = options;
  return `${formatNumber(toUnit(value, dimension, unit), digits)}${unit === '°' || unit === '' ? '' : ' '}${unit}`;
}
