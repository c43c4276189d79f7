import { parseDesign } from '../../../src/design/file/read.ts';
import { writeDesign } from '../../../src/design/file/write.ts';
import { crossGrid } from '../cross-grid.ts';
import { growthRows } from '../growth.ts';
import { medianTime, type Row } from '../row.ts';

/**
 * What the page's thread does for an autosave: write the design file, and copy it for IndexedDB. Every part has just
 * moved.
 */
function timeFor(count: number): Promise<number> {
  const design = parseDesign(crossGrid(count));
  return medianTime(
    () => structuredClone(writeDesign({ ...design, parts: design.parts.map((part) => ({ ...part })) })),
    9,
    50_000 / count,
  );
}

export default (): Promise<Row[]> => growthRows('Autosave', timeFor);
