// Pairs of features that face each other across a short straight gap, with their true error from a whole-device solve.
import { parseDesign } from '../../src/design/file/read.ts';
import { solveByParts } from '../../src/network/pipeline.ts';
import { estimateError } from '../../src/network/estimate/estimate.ts';
import { compareSolutions } from '../../src/analysis/verify.ts';
import { solveWhole } from '../../src/network/whole/whole.ts';

const WIDTH = 100;

/**
 * Each feature ends at x = 0, and its channel leaves along +x. `walls` run counter-clockwise from the upper wall to the
 * lower, and `ports` number their edges. The flow passes through port `far`; a port `side` takes `sideShare` of it.
 */
const FEATURES = {
  'sharp bend': {
    walls: [
      [0, 50],
      [0, 300],
      [-100, 300],
      [-100, -50],
    ],
    ports: { far: 1 },
  },
  'round bend': {
    walls: [
      [-50, 50, 50],
      [-50, 300],
      [-150, 300],
      [-150, -50, 150],
    ],
    ports: { far: 1 },
  },
  'tee, through': {
    walls: [
      [0, 50],
      [0, 300],
      [-100, 300],
      [-100, 50],
      [-350, 50],
      [-350, -50],
    ],
    ports: { side: 1, far: 4 },
  },
  'tee, stem': {
    walls: [
      [0, 50],
      [0, 300],
      [-100, 300],
      [-100, -300],
      [0, -300],
      [0, -50],
    ],
    ports: { side: 1, far: 3 },
    sideShare: 0.4,
  },
  expansion: {
    walls: [
      [0, 50],
      [0, 150],
      [-600, 150],
      [-600, -150],
      [0, -150],
      [0, -50],
    ],
    ports: { far: 2 },
  },
  'side step': {
    walls: [
      [0, 50],
      [0, 0],
      [-200, 0],
      [-200, -50],
    ],
    ports: { far: 2 },
  },
  pillar: {
    walls: [
      [-300, 50],
      [-300, -50],
    ],
    ports: { far: 0 },
    holes: [{ circle: [-25, 0, 25] }],
  },
  'side pillar': {
    walls: [
      [-300, 50],
      [-300, -50],
    ],
    ports: { far: 0 },
    holes: [{ circle: [-20, 15, 20] }],
  },
  taper: {
    walls: [
      [0, 50],
      [-300, 80],
      [-600, 80],
      [-600, -80],
      [-300, -80],
      [0, -50],
    ],
    ports: { far: 2 },
  },
};

export const PAIRS = [
  ['sharp bend', 'sharp bend'],
  ['sharp bend', 'sharp bend', true],
  ['round bend', 'round bend'],
  ['tee, through', 'tee, stem'],
  ['tee, through', 'tee, through', true],
  ['expansion', 'expansion'],
  ['side step', 'side step'],
  ['side step', 'side step', true],
  ['pillar', 'pillar'],
  ['side pillar', 'sharp bend'],
  ['pillar', 'sharp bend'],
  ['taper', 'taper'],
  ['taper', 'round bend'],
].map(([first, second, mirrored]) => ({ first, second, mirrored }));

function shapeOf({ walls, ports, holes }, arm) {
  return { outline: [...walls, [arm, -50], [arm, 50]], ports: { ...ports, joint: walls.length }, holes };
}

/** `gap` is in widths. `mirrored` turns a Z into a U. */
export function facingPair({ first, second, gap, mirrored = false, depth, accuracy = 1e-8 }) {
  const arm = (gap * WIDTH) / 2;
  const flow = depth === undefined ? 1e-7 : 1e-11;
  const sides = [
    ['a', first, -flow],
    ['b', second, flow],
  ].filter(([, name]) => FEATURES[name].sideShare);
  return parseDesign({
    runnel: 1,
    depth,
    accuracy,
    shapes: { a: shapeOf(FEATURES[first], arm), b: shapeOf(FEATURES[second], arm) },
    parts: [
      { id: 'a', kind: 'custom', shape: 'a' },
      { id: 'b', kind: 'custom', shape: 'b', at: [2 * arm, 0], angle: 180, flip: mirrored },
    ],
    boundary: {
      'a.far': { flow },
      'b.far': { pressure: 0 },
      ...Object.fromEntries(
        sides.map(([id, name, whole]) => [`${id}.side`, { flow: whole * FEATURES[name].sideShare }]),
      ),
    },
  });
}

/** The largest error of any port or joint, and its estimate. */
export async function measureError(design, solveCores) {
  const network = await solveByParts(design, { solveCores, plan: { matchDuct: false } });
  const { field } = await solveWhole(design, solveCores, false);
  const { pressure, flow } = compareSolutions(network.layout, network.solution, field.solution);
  return { error: Math.max(pressure, flow), estimate: estimateError(network) };
}
