import { parseDesign } from '../../../src/design/read.ts';
import { writeDesign } from '../../../src/design/write.ts';
import { medianTime, type Row } from '../row.ts';

/** What the page's thread does for an autosave: write the design file, and copy it for IndexedDB. Every part has just moved. */
function timeFor(count: number): Promise<number> {
  const parts = Array.from({ length: count }, (_, i) => ({ id: `x${i}`, kind: 'cross', at: [600 * (i % 100), 600 * Math.floor(i / 100)] }));
  const design = parseDesign({ runnel: 1, parts });
  return medianTime(() => structuredClone(writeDesign({ ...design, parts: design.parts.map((part) => ({ ...part })) })), 9, 50_000 / count);
}

export default async (): Promise<Row[]> => {
  const nLogN = (count: number): number => count * Math.log(count);
  const smallest = await timeFor(250);
  const rows: Row[] = [];
  for (const count of [2500, 25_000]) {
    rows.push({
      work: `Autosave, ${count.toLocaleString('en')} parts`,
      measured: await timeFor(count),
      baseline: (smallest * nLogN(count)) / nLogN(250),
      baselineName: `250 parts (${smallest.toPrecision(2)} ms), scaled as n log n`,
      target: 1,
    });
  }
  return rows;
};
