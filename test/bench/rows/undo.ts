import { useEditor } from '../../../src/app/state/editor.ts';
import { moveParts } from '../../../src/design/edits/transform.ts';
import { parseDesign } from '../../../src/design/file/read.ts';
import { crossGrid } from '../cross-grid.ts';
import { growthRows } from '../growth.ts';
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

export default (): Promise<Row[]> => growthRows('Undo', timeFor);
