import type { Row } from './row.ts';

const nLogN = (count: number): number => count * Math.log(count);

/** Sets the time for 2,500 and 25,000 parts beside that for 250, scaled as n log n. */
export async function growthRows(work: string, timeFor: (parts: number) => Promise<number>): Promise<Row[]> {
  // Cold code would slow the smallest size, and so flatter the others.
  await timeFor(2500);
  const smallest = await timeFor(250);
  const rows: Row[] = [];
  for (const count of [2500, 25_000]) {
    rows.push({
      work: `${work}, ${count.toLocaleString('en')} parts`,
      measured: await timeFor(count),
      baseline: (smallest * nLogN(count)) / nLogN(250),
      baselineName: `250 parts (${smallest.toPrecision(2)} ms), scaled as n log n`,
      target: 1,
    });
  }
  return rows;
}
