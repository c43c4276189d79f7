import { describe, expect, test } from 'vitest';
import { compare } from '../../experiments/three-d/compare.ts';
import { readReferences } from '../../experiments/three-d/references.ts';
import { DEPTHS, SHAPES } from '../../experiments/three-d/shapes.ts';

const references = readReferences();

describe('against stored 3D finite elements', () => {
  test('every shape has a value at every depth', () => {
    const wanted = SHAPES.flatMap(({ name }) => DEPTHS.map((depth) => `${name} ${depth}`));
    expect(references.map(({ shape, depth }) => `${shape} ${depth}`)).toEqual(expect.arrayContaining(wanted));
  });

  test.each(references.filter(({ shape }) => shape === 'straight'))(
    'the elements find the exact duct, $depth widths deep',
    (reference) => {
      expect(Math.abs(compare(reference).difference)).toBeLessThan(2e-4);
    },
  );

  test.each(references.filter(({ shape }) => shape !== 'straight'))(
    '$shape, $depth widths deep, is within modelError',
    (reference) => {
      const { difference, modelError } = compare(reference);
      expect(Math.abs(difference)).toBeLessThan(modelError);
      expect(modelError).toBeLessThan(0.03);
    },
  );
});
