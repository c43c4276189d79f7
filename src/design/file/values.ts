import type { Point } from '../../geometry/point.ts';
import { InputError } from '../../base/errors.ts';
import { checkLimit, LIMITS } from '../limits.ts';
import { type Dimension, parseQuantity } from '../quantities/units.ts';

export type Json = Readonly<Record<string, unknown>>;

function shown(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 40));
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

export const wrong = (place: string, wanted: string, value: unknown): InputError =>
  new InputError(
    value === undefined
      ? `${place} is missing. It must be ${wanted}.`
      : `${place} must be ${wanted}, not ${shown(value)}.`,
  );

/** Puts `place` before the message of a refusal. */
export function within<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
  }
}

/** An unknown field is refused: a mistyped name would otherwise turn into a default, and a wrong answer. */
export function readObject(value: unknown, place: string, fields?: readonly string[]): Json {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) throw wrong(place, 'an object', value);
  const unknown = fields && Object.keys(value).find((name) => !fields.includes(name));
  if (unknown !== undefined)
    throw new InputError(`${place} has an unknown field ${shown(unknown)}. Its fields are ${fields!.join(', ')}.`);
  return value as Json;
}

export function readList<T>(
  value: unknown,
  place: string,
  limit: number,
  read: (item: unknown, index: number) => T,
): T[] {
  if (!Array.isArray(value)) throw wrong(place, 'a list', value);
  checkLimit(value.length, limit, `items in ${place}`);
  return Array.from(value, read);
}

/** `Object.fromEntries` keeps a key such as `__proto__` as plain data. */
export const readRecord = <T>(
  value: unknown,
  place: string,
  read: (item: unknown, key: string) => T,
): Record<string, T> =>
  Object.fromEntries(Object.entries(readObject(value, place)).map(([key, item]) => [key, read(item, key)]));

export function readText(value: unknown, place: string, limit: number): string {
  if (typeof value !== 'string') throw wrong(place, 'text in double quotes', value);
  checkLimit(value.length, limit, `characters in ${place}`);
  return value;
}

export function readName(value: unknown, place: string): string {
  if (value === '') throw new InputError(`${place} must not be empty.`);
  return readText(value, place, LIMITS.nameLength);
}

export function readFlag(value: unknown, place: string): boolean {
  if (typeof value !== 'boolean') throw wrong(place, 'true or false', value);
  return value;
}

export function readQuantity(value: unknown, place: string, dimension: Dimension): number {
  if (typeof value === 'string') return within(place, () => parseQuantity(value, dimension));
  if (typeof value !== 'number' || !Number.isFinite(value)) throw wrong(place, 'a finite number', value);
  return value + 0;
}

export function readInRange(
  value: unknown,
  place: string,
  dimension: Dimension,
  [min, max]: readonly [number, number],
): number {
  const number = readQuantity(value, place, dimension);
  if (number <= 0 && min > 0) throw wrong(place, 'positive', value);
  const text = (limit: number): string =>
    Math.abs(Math.log10(Math.abs(limit) || 1)) < 3 ? String(limit) : limit.toExponential().replace('+', '');
  if (number < min || number > max)
    throw wrong(place, `from ${text(min)} to ${text(max)}${dimension === 'length' ? ' µm' : ''}`, value);
  return number;
}

export const readCoordinate = (value: unknown, place: string): number =>
  readInRange(value, place, 'length', [-LIMITS.coordinate, LIMITS.coordinate]);

export function readPoint(value: unknown, place: string): Point {
  if (!Array.isArray(value) || value.length !== 2) throw wrong(place, 'a point [x, y]', value);
  return [readCoordinate(value[0], `${place}: x`), readCoordinate(value[1], `${place}: y`)];
}

/** Reads the fields that are there. One that is left out or null stays out. */
export function readOptional<T extends object>(
  json: Json,
  readers: { [Name in keyof T]-?: (value: unknown) => T[Name] },
): Partial<T> {
  const given = Object.entries<(value: unknown) => unknown>(readers).filter(
    ([name]) => json[name] !== undefined && json[name] !== null,
  );
  return Object.fromEntries(given.map(([name, read]) => [name, read(json[name])])) as Partial<T>;
}
