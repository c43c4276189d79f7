import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { inverse, Matrix } from 'ml-matrix';
import { cross, relativeGap, solvePart } from '../../unit/stokes/support.ts';
import { medianTime, type Row } from '../row.ts';

const FEM_ERROR = 1e-4;
/** Mesh targets, from coarse to fine. The baseline is the first that reaches FEM_ERROR. */
const FEM_TARGETS = [2e-2, 1e-2, 7e-3, 5e-3, 3.5e-3, 2.5e-3, 1.5e-3];

const matrixOf = (shape: object, accuracy: number, depth?: number): number[] =>
  solvePart(shape, { accuracy, depth }).pressures.flatMap((row: number[]) => row.slice(1));

function finiteElements(exact: number[]): { time: number; error: number } | null {
  for (const target of FEM_TARGETS) {
    const start = performance.now();
    const script = fileURLToPath(new URL('../cross.edp', import.meta.url));
    const { stdout, error: failure } = spawnSync('FreeFem++-nw', ['-v', '0', '-ne', script, String(target)], {
      encoding: 'utf8',
    });
    const time = performance.now() - start;
    if (failure) return null;
    const conductances = [...stdout.matchAll(/^conductance (\S+)/gm)].map((match) => Number(match[1]));
    // The script's unit is the channel's width, 100 µm.
    const error = relativeGap(
      inverse(Matrix.from1DArray(3, 3, conductances))
        .mul(1e8)
        .to1DArray(),
      exact,
    );
    if (error <= FEM_ERROR) return { time, error };
  }
  throw new Error(`FreeFem++ did not reach ${FEM_ERROR}.`);
}

async function measure(shape: object, accuracy: number, depth?: number): Promise<{ measured: number; error: number }> {
  const measured = await medianTime(() => matrixOf(shape, accuracy, depth), 9, accuracy < 1e-8 ? 3 : 20);
  return { measured, error: relativeGap(matrixOf(shape, accuracy, depth), matrixOf(shape, 1e-12, depth)) };
}

export default async (): Promise<Row[]> => {
  const fem = finiteElements(matrixOf(cross(), 1e-10));
  const against = {
    baseline: fem?.time ?? null,
    baselineName: `FreeFem++ to ${(fem?.error ?? FEM_ERROR).toExponential(0)}`,
  };
  const planar = await measure(cross(), 1e-6);
  const rows: Row[] = [
    { work: "A sharp cross's matrix at 1e-6", ...planar, ...against, target: 100 },
    { work: 'A sharp cross at 1e-10', ...(await measure(cross(), 1e-10)), ...against, target: 20 },
    { work: 'A rounded cross at 1e-10', ...(await measure(cross(200, 20), 1e-10)), ...against, target: 20 },
  ];
  for (const depth of [400, 100, 50, 20]) {
    const work = `A sharp cross 100 µm wide and ${depth} µm deep`;
    rows.push({
      work,
      ...(await measure(cross(), 1e-6, depth)),
      baseline: planar.measured,
      baselineName: 'Planar',
      target: 1 / 3,
    });
  }
  const tenth = await measure(cross(), 1e-6, 10);
  rows.push({
    work: 'The same, 1 µm deep',
    ...(await measure(cross(), 1e-6, 1)),
    baseline: tenth.measured,
    baselineName: '10 µm deep',
    target: 0.1,
  });
  return rows;
};
