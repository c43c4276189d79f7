// Reads, cuts and solves whole masks, beside one new cross at the same depth.
// RUNNEL_MASKS may name a JSON list of your own: { "file", "unit" (µm in one), "inlets", "outlets" }, with points in
// the drawing's units.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { parseDesign } from '../../../src/design/file/read.ts';
import { solveDesign } from '../../../src/analysis/report.ts';
import { imported } from '../../unit/mask/drawings.ts';
import { centreLine, circle, facets, polygon, rectangle } from '../../unit/formats/dxf/dxf-text.ts';
import { medianTime, type Row } from '../row.ts';

const turns = Array.from({ length: 40 }, (_, i) =>
  i % 2 ? facets([0, 300 * i + 150], 150, 270, 90, 32) : facets([20_000, 300 * i + 150], 150, -90, 90, 32),
);
const coils = Array.from({ length: 7 }, (_, i) => [(i % 2 ? -1 : 1) * (1000 + 150 * i), 0, 1]);
const rings = Array.from({ length: 6 }, (_, i) => [circle([700 * i, 0], 375), circle([700 * i, 0], 125)]);
const pillars = Array.from({ length: 50 }, (_, i) =>
  polygon(facets([1100 + 200 * (i % 10), 200 * Math.floor(i / 10) - 400], 50, 0, 360, 32).slice(1)),
);

const DRAWN = [
  {
    name: 'a serpentine of 40 faceted turns',
    file: [centreLine([[0, 0], ...turns.flat(), [20_000, 12_000]], 150)],
    inlets: [[0, 0]],
    outlets: [[20_000, 12_000]],
  },
  {
    name: 'a spiral of three coils',
    file: [centreLine([[1000, -400], ...coils.with(6, [1900, 0]), [1900, 900]], 100)],
    inlets: [[1000, -400]],
    outlets: [[1900, 900]],
  },
  {
    name: 'a chain of six rings',
    file: [rectangle(-2000, -100, -300, 100), ...rings.flat(), rectangle(3800, -100, 5500, 100)],
    inlets: [[-2000, 0]],
    outlets: [[5500, 0]],
  },
  {
    name: 'a chamber of 50 faceted pillars',
    file: [rectangle(0, -100, 900, 100), rectangle(900, -500, 3100, 500), rectangle(3100, -100, 4000, 100), ...pillars],
    inlets: [[0, 0]],
    outlets: [[4000, 0]],
  },
];

function listedMasks(path) {
  return JSON.parse(readFileSync(path, 'utf8')).map(({ file, unit, inlets, outlets }) => {
    const [from, to] = [inlets, outlets].map((points) => points.map((point) => point.map((value) => value * unit)));
    return { name: basename(file), file: readFileSync(file), unit, inlets: from, outlets: to };
  });
}

export default async function masks(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const depth of [undefined, 50]) {
    const boundary = { 'a.west': { pressure: 100 }, 'a.east': { pressure: 0 } };
    const cross = parseDesign({ runnel: 1, depth, parts: [{ id: 'a', kind: 'cross', rounding: 0 }], boundary });
    const baseline = await medianTime(() => solveDesign(cross), 5, 8);
    for (const { name, file, unit, inlets, outlets } of process.env.RUNNEL_MASKS
      ? listedMasks(process.env.RUNNEL_MASKS)
      : DRAWN) {
      const start = performance.now();
      const design = imported(file, inlets, outlets, { unit, depth });
      const cut = performance.now();
      const { errorEstimate } = await solveDesign(design);
      rows.push({
        work: `Import and solve ${name}, ${depth ? `${depth} µm deep` : 'planar'}`,
        measured: performance.now() - start,
        baseline,
        baselineName: 'one new sharp cross',
        target: 0.01,
        error: errorEstimate,
        note: `${Math.round(cut - start)} ms to import; ${design.parts.length} parts, ${Object.keys(design.shapes).length} shapes`,
      });
    }
  }
  return rows;
}
