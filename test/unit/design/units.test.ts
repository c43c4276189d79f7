import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AmbiguousNumber, formatQuantity, parseQuantity, UNITS } from '../../../src/design/units.ts';

test.each([
  ['0.2 mm', 'length', 200],
  ['0.07mm', 'length', 70],
  ['0,5', 'length', 0.5],
  ['0,500 mm', 'length', 500],
  ['1.000', 'length', 1],
  ['1,000.5', 'length', 1000.5],
  ['1.000,5', 'length', 1000.5],
  ['1,000,000 nm', 'length', 1000],
  ['1\u202f000 um', 'length', 1000],
  [' 5\u00a0\u00b5m ', 'length', 5],
  ['5 \u03bcm', 'length', 5],
  ['−1.5E3', 'length', -1500],
  ['.5 in', 'length', 12_700],
  ['50mbar', 'pressure', 5000],
  ['2 mPa', 'pressure', 2e-3],
  ['2 MPa', 'pressure', 2e6],
  ['1 PSI', 'pressure', 4.4482216152605 / 0.0254 ** 2],
  ['10 cmH2O', 'pressure', 980.665],
  ['2 ul/min', 'flow', 2e-9 / 60],
  ['1 mL/h', 'flow', 1e-6 / 3600],
  ['3 µL / hr', 'flow', 3e-9 / 3600],
  ['1e-12 m^3/s', 'flow', 1e-12],
  ['4 mm2/s', 'planarFlow', 4e-6],
  ['1.2 cP', 'viscosity', 1.2e-3],
  ['1.2 mPa s', 'viscosity', 1.2e-3],
  ['1 Pa.s', 'viscosity', 1],
  ['1.1 g/ml', 'density', 1100],
  ['45°', 'angle', 45],
])('%s is read', (text, dimension, value) => expect(parseQuantity(text, dimension) / value).toBeCloseTo(1, 12));

test('a bare number is in the unit on show, unless it names another', () => {
  expect(parseQuantity('2', 'pressure', 'mbar')).toBe(200);
  expect(parseQuantity('2 Pa', 'pressure', 'mbar')).toBe(2);
});

test('1,000 is a question with two answers', () => {
  expect.assertions(2);
  try {
    parseQuantity('1,500', 'length', 'mm');
  } catch (error) {
    expect(error).toBeInstanceOf(AmbiguousNumber);
    expect(error.choices).toEqual([{ text: '1500 mm', value: 1.5e6 }, { text: '1.5 mm', value: 1500 }]);
  }
});

test.each([
  ['', 'length', /is not a number/],
  ['NaN', 'length', /is not a number/],
  ['1e999', 'length', /is not a number/],
  ['1.2.3', 'length', /is not a number/],
  ['1 2', 'length', /is not a number/],
  ['5 furlongs', 'length', /"furlongs" is an unknown unit for a length/],
  ['5 constructor', 'length', /unknown unit/],
  ['5 mbar', 'length', /mbar is the unit of a pressure, not of a length/],
  ['5 mpa', 'pressure', /unknown unit/],
  ['2 uL/min', 'planarFlow', /Give the design a depth/],
  ['3 mm', 'number', /plain number/],
])('%j is refused', (text, dimension, message) => expect(() => parseQuantity(text, dimension)).toThrow(message));

test('what is shown can be typed back', () => {
  const units = Object.entries(UNITS).flatMap(([dimension, list]) => list.map(({ symbol }) => [dimension, symbol]));
  const property = fc.property(
    fc.constantFrom(...units),
    fc.integer({ min: 1, max: 1e9 }),
    fc.integer({ min: -25, max: 5 }),
    ([dimension, unit], digits, power) => {
      const value = digits * 10 ** power;
      expect(parseQuantity(formatQuantity(value, dimension, { unit, digits: 12 }), dimension) / value).toBeCloseTo(1, 10);
    },
  );
  fc.assert(property, { seed: 3 });
});
