import { InputError } from '../numerics/errors.ts';

export type Dimension = 'length' | 'angle' | 'pressure' | 'flow' | 'planarFlow' | 'viscosity' | 'density' | 'number';

/** `factor` takes a value in this unit to µm, degrees or SI. */
export interface Unit {
  symbol: string;
  factor: number;
}

type Factors = Record<string, number>;

const TIMES: Factors = { s: 1, sec: 1, min: 60, h: 3600, hr: 3600, hour: 3600, d: 86400, day: 86400 };
const VOLUMES: Factors = { pL: 1e-15, nL: 1e-12, µL: 1e-9, mL: 1e-6, L: 1e-3, 'µm³': 1e-18, 'mm³': 1e-9, 'cm³': 1e-6, cc: 1e-6, 'm³': 1 };
const AREAS: Factors = { 'µm²': 1e-12, 'mm²': 1e-6, 'cm²': 1e-4, 'm²': 1 };

const perTime = (amounts: Factors): Factors =>
  Object.fromEntries(
    Object.keys(amounts).flatMap((amount) => Object.keys(TIMES).map((time) => [`${amount}/${time}`, amounts[amount] / TIMES[time]])),
  );

/** Every unit that can be typed, and those that menus offer, the usual one first. */
const DIMENSIONS: Record<Dimension, { noun: string; factors: Factors; offered: string[] }> = {
  length: {
    noun: 'a length',
    factors: { nm: 1e-3, µm: 1, µ: 1, micron: 1, microns: 1, mm: 1e3, cm: 1e4, m: 1e6, mil: 25.4, in: 25400, inch: 25400, '"': 25400 },
    offered: ['µm', 'mm', 'cm', 'nm', 'in'],
  },
  angle: { noun: 'an angle', factors: { '°': 1, º: 1, deg: 1, degree: 1, degrees: 1, rad: 180 / Math.PI }, offered: ['°', 'rad'] },
  pressure: {
    noun: 'a pressure',
    factors: {
      ...{ mPa: 1e-3, Pa: 1, hPa: 100, kPa: 1e3, MPa: 1e6, µbar: 0.1, mbar: 100, bar: 1e5, atm: 101325, psi: 6894.757293168 },
      ...{ mmHg: 133.322387415, Torr: 101325 / 760, 'mmH₂O': 9.80665, 'cmH₂O': 98.0665, 'dyn/cm²': 0.1 },
    },
    offered: ['mbar', 'Pa', 'kPa', 'bar', 'psi', 'mmHg', 'cmH₂O'],
  },
  flow: { noun: 'a flow', factors: perTime(VOLUMES), offered: ['µL/min', 'µL/h', 'µL/s', 'nL/min', 'nL/s', 'mL/min', 'mL/h', 'm³/s'] },
  planarFlow: { noun: 'a flow per unit depth', factors: perTime(AREAS), offered: ['mm²/s', 'µm²/s', 'm²/s'] },
  viscosity: {
    noun: 'a viscosity',
    factors: { 'µPa·s': 1e-6, 'mPa·s': 1e-3, 'Pa·s': 1, cP: 1e-3, P: 0.1 },
    offered: ['mPa·s', 'cP', 'Pa·s'],
  },
  density: {
    noun: 'a density',
    factors: { 'kg/m³': 1, 'g/L': 1, 'g/cm³': 1e3, 'g/mL': 1e3, 'g/cc': 1e3, 'kg/L': 1e3 },
    offered: ['kg/m³', 'g/mL'],
  },
  number: { noun: 'a plain number', factors: { '': 1 }, offered: [''] },
};

const ALL_DIMENSIONS = Object.keys(DIMENSIONS) as Dimension[];

export const UNITS = Object.fromEntries(
  Object.entries(DIMENSIONS).map(([dimension, { factors, offered }]) => [
    dimension,
    offered.map((symbol) => ({ symbol, factor: factors[symbol] })),
  ]),
) as Record<Dimension, Unit[]>;

export const flowDimension = ({ depth }: { depth?: number }): Dimension => (depth === undefined ? 'planarFlow' : 'flow');

/** NFKC makes one of the two µ characters, and plain digits of ² and ₂. */
const spelling = (symbol: string): string =>
  symbol
    .normalize('NFKC')
    .replace(/[μΜ]/g, 'u')
    .replace(/[\s·⋅*.^]/g, '');

/** Case matters only where it tells two units apart, as with mPa and MPa. */
export function findUnit(symbol: string, dimension: Dimension): Unit | undefined {
  const { factors } = DIMENSIONS[dimension];
  if (Object.hasOwn(factors, symbol)) return { symbol, factor: factors[symbol] };
  const typed = spelling(symbol);
  const alike = Object.keys(factors).filter((each) => spelling(each).toLowerCase() === typed.toLowerCase());
  const found = alike.length === 1 ? alike[0] : alike.find((each) => spelling(each) === typed);
  return found === undefined ? undefined : { symbol: found, factor: factors[found] };
}

function unitFault(symbol: string, dimension: Dimension): string {
  const other = ALL_DIMENSIONS.find((each) => findUnit(symbol, each));
  const { noun, offered } = DIMENSIONS[dimension];
  if (dimension === 'number') return `"${symbol}" is not expected here: this is a plain number, with no unit.`;
  if (dimension === 'planarFlow' && other === 'flow') {
    return `${symbol} is a volume flow, but a design with no depth takes flow per unit depth. Give the design a depth, or use mm²/s.`;
  }
  const fault = other
    ? `${symbol} is the unit of ${DIMENSIONS[other].noun}, not of ${noun}.`
    : `"${symbol}" is an unknown unit for ${noun}.`;
  return `${fault} Use ${offered.slice(0, -1).join(', ')} or ${offered.at(-1)}.`;
}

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

/** The readings of digits with separators: none, one, or two for such as 1,000. */
function readings(digits: string): string[] {
  const found: string[] = [];
  const grouped = /^([1-9]\d{0,2}([,.'’\s])\d{3}(?:\2\d{3})*)(?:([.,])(\d*))?$/.exec(digits);
  // A single point always marks decimals, as it does in JSON.
  if (grouped && grouped[2] !== grouped[3] && !/^\d+\.\d+$/.test(digits))
    found.push(`${grouped[1].replace(/\D/g, '')}.${grouped[4] ?? ''}`);
  if (/^\d*[.,]?\d*$/.test(digits) && /\d/.test(digits)) found.push(digits.replace(',', '.'));
  return found;
}

const QUANTITY = /^([-+−–]?)\s?([\d.,](?:[\d.,'’]|\s(?=\d))*)([eE][-+−]?\d+)?\s*(.*)$/;
const LONGEST_QUANTITY = 100;

/** In µm, degrees or SI. A number with no unit is in `bareUnit`, or else in those. */
export function parseQuantity(text: string, dimension: Dimension, bareUnit?: string): number {
  const typed = text.trim();
  const [, sign, digits = '', exponent = '', symbol] = (typed.length <= LONGEST_QUANTITY && QUANTITY.exec(typed)) || [];
  const numbers = readings(digits).map((reading) => Number(`${sign && sign !== '+' ? '-' : ''}${reading}${exponent.replace('−', '-')}`));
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

export function formatQuantity(value: number, dimension: Dimension, options: { unit?: string; digits?: number } = {}): string {
  const { unit = UNITS[dimension][0].symbol, digits } = options;
  return `${formatNumber(toUnit(value, dimension, unit), digits)}${unit === '°' || unit === '' ? '' : ' '}${unit}`;
}
