// Single planar parts at Reynolds numbers that real chips run at.
import { parseDesign } from '../../../src/design/file/read.ts';

/** In µm. Long enough for the flow to develop again behind each feature. */
const arm = 1200;

/**
 * `inflows` are in units of the flow that has the case's Reynolds number. Ports in `open` are at zero pressure, and the
 * rest are closed.
 */
const PARTS = {
  'sharp bend': { part: { kind: 'bend', sharp: true }, inflows: { in: 1 }, open: ['out'] },
  'U-turn': { part: { kind: 'bend', turn: 180 }, inflows: { in: 1 }, open: ['out'] },
  'step up': { part: { kind: 'taper', length: 0, rounding: 0, endArm: 2 * arm }, inflows: { in: 1 }, open: ['out'] },
  'step down': { part: { kind: 'taper', length: 0, rounding: 0, endArm: 2 * arm }, inflows: { out: 1 }, open: ['in'] },
  orifice: {
    part: { kind: 'constriction', throatWidth: 40, length: 30, taper: 0, rounding: 0 },
    inflows: { in: 1 },
    open: ['out'],
  },
  pillars: { part: { kind: 'pillars', rows: 2, columns: 2 }, inflows: { in: 1 }, open: ['out'] },
  'tee, dividing': { part: { kind: 'tee', rounding: 0 }, inflows: { in: 1 }, open: ['out', 'branch'] },
  'tee, closed branch': { part: { kind: 'tee', rounding: 0 }, inflows: { in: 1 }, open: ['out'] },
  'tee, narrow jet': {
    part: { kind: 'tee', branchWidth: 40, branchAngle: 45 },
    inflows: { branch: 1 },
    open: ['in', 'out'],
  },
  'cross, merging': { part: { kind: 'cross' }, inflows: { west: 0.4, north: 0.3, south: 0.3 }, open: ['east'] },
  'cross, dividing': { part: { kind: 'cross' }, inflows: { west: 1 }, open: ['east', 'north', 'south'] },
};

export const REYNOLDS_NUMBERS = [1, 10, 50];
export const CASE_NAMES = Object.keys(PARTS);

/** Water in a planar channel has a Reynolds number of 1 at this flow, in m²/s. */
export const UNIT_FLOW = 1e-6;

export function inertiaCase(name, reynolds) {
  const { part, inflows, open } = PARTS[name];
  const pumps = [
    ...Object.entries(inflows).map(([port, share]) => [`p.${port}`, { flow: share * reynolds * UNIT_FLOW }]),
    ...open.map((port) => [`p.${port}`, { pressure: 0 }]),
  ];
  return parseDesign({
    runnel: 1,
    accuracy: 1e-4,
    parts: [{ id: 'p', arm, ...part }],
    boundary: Object.fromEntries(pumps),
  });
}
