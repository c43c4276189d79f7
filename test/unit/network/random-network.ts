import fc from 'fast-check';
import { design } from './designs.ts';

const PITCH = 900;
const SIDES = ['west', 'east', 'north', 'south'];

/** A cross with a pillar off its centre, so that it has no symmetry. Its ports are 300 µm from the origin. */
const LOPSIDED = {
  outline: [
    [300, -50],
    [300, 50],
    [50, 50, 40],
    [50, 300],
    [-50, 300],
    [-50, 50, 20],
    [-300, 50],
    [-300, -50],
    [-50, -50, 30],
    [-50, -300],
    [50, -300],
    [50, -50, 30],
  ],
  ports: { east: 0, north: 3, west: 6, south: 9 },
  holes: [{ circle: [15, 8, 20] }],
};

const value = fc.integer({ min: -100, max: 100 });
const pump = fc.oneof(
  value.map((each) => ({ pressure: each / 10 })),
  value.map((each) => ({ flow: each * 1e-9 })),
);

/**
 * Crosses on a grid, with a straight in some of the gaps between them: trees, loops and separate components, with any
 * pumps.
 */
export const randomNetwork = fc
  .record({
    columns: fc.integer({ min: 1, max: 4 }),
    cells: fc.array(
      fc.record({
        custom: fc.boolean(),
        east: fc.nat(3),
        south: fc.nat(3),
        pumps: fc.array(fc.tuple(fc.nat(3), pump), { maxLength: 2 }),
      }),
      {
        minLength: 1,
        maxLength: 16,
        size: 'max',
      },
    ),
  })
  .map(({ columns, cells }) => {
    const [parts, boundary, joined] = [[], {}, new Set()];
    cells.forEach(({ custom, east, south }, i) => {
      const [x, y] = [PITCH * (i % columns), -PITCH * Math.floor(i / columns)];
      parts.push({ id: `x${i}`, at: [x, y], ...(custom ? { kind: 'custom', shape: 'lopsided' } : { kind: 'cross' }) });
      const link = (from, to, at, angle) => {
        parts.push({ id: `s${parts.length}`, kind: 'straight', width: 100, length: PITCH - 600, at, angle });
        joined.add(from).add(to);
      };
      if (east && (i + 1) % columns && cells[i + 1]) link(`x${i}.east`, `x${i + 1}.west`, [x + 300, y], 0);
      if (south && cells[i + columns]) link(`x${i}.south`, `x${i + columns}.north`, [x, y - 300], -90);
    });
    cells.forEach(({ pumps }, i) => {
      for (const [side, given] of pumps)
        if (!joined.has(`x${i}.${SIDES[side]}`)) boundary[`x${i}.${SIDES[side]}`] = given;
    });
    return { parts, boundary };
  });

export const networkDesign = (fields) => design({ shapes: { lopsided: LOPSIDED }, ...fields });
