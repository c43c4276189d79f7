import { useEditor } from '../../../src/app/store/editor.ts';
import { moveParts } from '../../../src/design/edits/transform.ts';
import { parseDesign } from '../../../src/design/read.ts';
import { crossGrid } from '../cross-grid.ts';
import { medianTime, type Row } from '../row.ts';

/** More than the layouts that are remembered, so that every undo has to work one out. */
const STEPS = 40;

/** One undo of a move, with the joints that it changes. */
async function timeFor(count: number): Promise<number> {
  const { loadDesign, edit, undo } = useEditor.getState();
  loadDesign(parseDesign(crossGrid(count)));
  for (let step = 0; step < STEPS; step++) edit((design) => moveParts(design, [`x${step}`], [0, -5000]).design);
  return medianTime(undo, STEPS - 9, 9);
}

export default async (): Promise<Row[]> => {
  const nLogN = (count: number): number => count * Math.log(count);
  await timeFor(2500);
  const smallest = await timeFor(250);
  const rows: Row[] = [];
  for (const count of [2500, 25_000]) {
    rows.push({
      work: `Undo, ${count.toLocaleString('en')} parts`,
      measured: await timeFor(count),
      baseline: (smallest * nLogN(count)) / nLogN(250),
      baselineName: `250 parts (${smallest.toPrecision(2)} ms), scaled as n log n`,
      target: 1,
    });
  }
  return rows;
};
