// Runs stokes.edp on one shape.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inverse, Matrix } from 'ml-matrix';
import { distance } from '../../../src/geometry/point.ts';
import type { ComparedShape } from './shapes.ts';

export interface Mesh {
  /** In the plane. */
  vertices: number;
  /** Polynomials across the depth, for each velocity. */
  modes: number;
  /** Of the polygon that stands for a pillar. */
  sides: number;
}

/** As stokes.edp labels them. */
const [WALL, PILLAR] = [100, 101];
const FIRST_EDGES_PER_WIDTH = 8;

function scriptOf(
  { outline, ports, pillars = [] }: ComparedShape,
  depth: number,
  { vertices, modes, sides }: Mesh,
): string {
  const edges = outline.map((from, edge) => {
    const to = outline[(edge + 1) % outline.length];
    const [x, y] = [0, 1].map((axis) => `(1 - t)*(${from[axis]}) + t*(${to[axis]})`);
    const count = Math.ceil(FIRST_EDGES_PER_WIDTH * distance(from, to)) * (pillars.length ? 3 : 1) + 2;
    return { path: `x = ${x}; y = ${y}; label = ${ports.indexOf(edge) + 1 || WALL};`, count };
  });
  // A polygon with the circle's area leaves no error of second order in its side.
  const swell = Math.sqrt((2 * Math.PI) / sides / Math.sin((2 * Math.PI) / sides));
  const circles = pillars.map(([x, y, radius]) => ({
    path: `x = ${x} + ${swell * radius}*cos(2*pi*t); y = ${y} - ${swell * radius}*sin(2*pi*t); label = ${PILLAR};`,
    count: sides,
  }));
  const borders = [...edges, ...circles];
  return [
    ...borders.map(({ path }, i) => `border side${i}(t = 0, 1) { ${path} }`),
    `mesh plan = buildmesh(${borders.map(({ count }, i) => `side${i}(${count})`).join(' + ')});`,
    `real depth = ${depth};`,
    `int ports = ${ports.length}, modes = ${modes}, vertices = ${vertices};`,
    `include "${fileURLToPath(new URL('stokes.edp', import.meta.url))}"\n`,
  ].join('\n');
}

/** The resistance matrix of the basis flows for unit viscosity and width, and the mesh that the adaptation came to. */
export function solveIn3D(shape: ComparedShape, depth: number, mesh: Mesh): { matrix: number[][]; mesh: Mesh } {
  const folder = mkdtempSync(join(tmpdir(), 'runnel-3d-'));
  try {
    const script = join(folder, 'case.edp');
    writeFileSync(script, scriptOf(shape, depth, mesh));
    // Debian's FreeFem++ does not look where Debian puts its plugins.
    const env = { FF_LOADPATH: '/usr/lib/freefem++', ...process.env };
    const output = execFileSync('FreeFem++-nw', ['-v', '0', '-ne', script], { encoding: 'utf8', env });
    const read = (name: string): number[] =>
      [...output.matchAll(new RegExp(`^${name} (\\S+)`, 'gm'))].map(([, value]) => Number(value));
    const flows = shape.ports.length - 1;
    const matrix = inverse(Matrix.from1DArray(flows, flows, read('conductance'))).to2DArray();
    return { matrix, mesh: { ...mesh, vertices: read('vertices')[0] } };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
