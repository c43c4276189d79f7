import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  AmbiguousNumber,
  findUnit,
  formatQuantity,
  parseQuantity,
  UNITS,
} from '../../../src/design/quantities/units.ts';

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

const PSI = 4.4482216152605 / 0.0254 ** 2;

test.each([
  [
    'flow',
    6e-9 / 60,
    ['6 µl min-1', '6 μL·min⁻¹', '6 ul min^-1', '6 µL\u2009min−1', '6 uL.min -1', '6 ul min^(-1)', '6 uL/minute'],
  ],
  [
    'flow',
    6e-9 / 60,
    ['6 microliters per minute', '6 Micro-litres/min', '6 mcL/min', '6 cubic mm per min', '0.1 mm3 s-1', '6 ulpm'],
  ],
  [
    'flow',
    9e-6 / 3600,
    ['9 mL per hour', '9 ml/hr', '9 mls/hrs', '9 millilitre h–1', '9 CC PER HR', '0.216 litres per day'],
  ],
  ['planarFlow', 2e-6, ['2 mm² s⁻¹', '2 square millimetres per second', '120 µL/min/mm']],
  [
    'pressure',
    7,
    ['70 dyne/cm2', '70 dyn cm-2', '70 dynes per centimeter squared', '7 N/m2', '7 N m⁻²', '7 pascals', '7000 mN/m^2'],
  ],
  ['pressure', 3 * PSI, ['3 psig', '3 PSID', '3 psi (gauge)', '3 lbf/in²', '3 pounds per square inch', '3 lb/sq. in.']],
  ['pressure', 2e6, ['2 megapascals', '2 MPa(g)', '2 MPag', '20 barg', '20 bars', '20000 millibar', '2 N/mm2']],
  [
    'pressure',
    4 * 249.08891,
    ['4 inH2O', '4 in H₂O', '4 inches of water', '4 in. w.c.', '4" WC', '101.6 mmAq', '10.16 cmH20'],
  ],
  ['pressure', 25.4 * 133.322387415, ['1 inHg', '25.4 millimetres of mercury', '2.54 cm Hg']],
  ['pressure', 98_066.5, ['1 kgf/cm2', '1 kg/cm²', '10 mH2O']],
  ['pressure', 101_325, ['1 atmosphere', '760000 mTorr']],
  ['stress', 1.5, ['1.5', '15 dyn/cm²', '15 dynes/cm^2', '1500 mPa']],
  [
    'viscosity',
    4e-3,
    ['4 mPa-s', '4 mpa-s', '4 mPa sec', '4 cps', '4 cPs', '4 centipoise', '4 millipascal-seconds', '0.04 poise'],
  ],
  [
    'viscosity',
    4e-3,
    ['0.004 N s/m2', '0.004 Ns/m²', '0.004 kg/(m·s)', '0.004 kg m-1 s-1', '0.04 dyn·s/cm²', '0.04 g/cm/s'],
  ],
  ['density', 1200, ['1200 kg m-3', '1.2 grams per millilitre', '1200 mg/mL', '1200 kilogrammes per cubic meter']],
  [
    'length',
    350,
    ['350 micrometers', '350 micrometre', '350-µm', '0.35 Millimetres', '3.5e6 Å', '3.5×10^-4 m', '3.5 x 10⁻¹ mm'],
  ],
  ['length', 350, ['3.5·10²', '3.5*10**2 um', '3.5 × 10−4 m', '3,5×10^{2}', '3.5X10^(+2)']],
  ['length', 1000, ['10^-3 m', '10³']],
  ['length', 793.75, ['1/32 in', '1/32"', '1/32″', '1/32”', '1/32-inch', '1 / 32 inches', '31.25 thou', '31.25 mils']],
  ['length', 57_150, ['2 1/4"', '2-1/4 in', '2¼ in', '2 ¼ in', '9/4 in', "2.25''"]],
  ['length', -38_100, ['-1 1/2 in', '−1½"', '-1/8 ft']],
  ['angle', 90 / Math.PI, ['½ radian', '0.5 rads', '500 mrad']],
])('a %s of %d is read as people write it', (dimension, value, texts) => {
  for (const text of texts) expect(parseQuantity(text, dimension) / value, text).toBeCloseTo(1, 12);
});

test('a unit in other words takes its usual symbol, and one that has none can be read back', () => {
  expect(findUnit('nanoliters per second', 'flow')).toEqual(findUnit('nL/s', 'flow'));
  expect(findUnit('psig', 'pressure').symbol).toBe('psi');
  const unusual = findUnit('inH2O', 'pressure');
  expect(findUnit(unusual.symbol, 'pressure')).toEqual(unusual);
});

test('a stress is offered in Pa and dyn/cm²', () => {
  expect(UNITS.stress).toEqual([
    { symbol: 'Pa', factor: 1 },
    { symbol: 'dyn/cm²', factor: 0.1 },
  ]);
});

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
    expect(error.choices).toEqual([
      { text: '1500 mm', value: 1.5e6 },
      { text: '1.5 mm', value: 1500 },
    ]);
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
  ['5 mpa', 'pressure', /could mean milli or mega. Write mPa or MPa/],
  ['5 MPAg', 'pressure', /could mean milli or mega/],
  ['5 MPascal', 'pressure', /could mean milli or mega/],
  ['5 MN/m2', 'stress', /could mean milli or mega/],
  ['5 MPa sec', 'viscosity', /could mean milli or mega. Write mPa·s/],
  ['20 psia', 'pressure', /psia is an absolute pressure/],
  ['1.2 bar (abs)', 'pressure', /absolute pressure/],
  ['150 kPa(a)', 'pressure', /absolute pressure/],
  ['50 cSt', 'viscosity', /kinematic viscosity. Multiply it by the density/],
  ['4 mPas', 'pressure', /unit of a viscosity/],
  ['4 ms', 'length', /unknown unit/],
  ['4 ul/m', 'flow', /unknown unit/],
  ['4 ul/min-1', 'flow', /unknown unit/],
  ['4 ul per', 'flow', /unknown unit/],
  ['4 mL/24 h', 'flow', /unknown unit/],
  ['4 microlitres', 'flow', /unknown unit/],
  ['4 litres per hour', 'length', /unit of a flow/],
  ['5 ft 1', 'length', /unknown unit/],
  ['10-3 mm', 'length', /unknown unit/],
  ['2x103 um', 'length', /unknown unit/],
  ['1/0 in', 'length', /is not a number/],
  ['1 3/2 in', 'length', /is not a number/],
  ['1/2/3', 'length', /unknown unit/],
  ['1,500×10^3', 'length', /Does .* mean/],
  ['3 mm/m', 'number', /plain number/],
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
      expect(parseQuantity(formatQuantity(value, dimension, { unit, digits: 12 }), dimension) / value).toBeCloseTo(
        1,
        10,
      );
    },
  );
  fc.assert(property, { seed: 3 });
});
