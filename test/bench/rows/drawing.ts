import { drawingWarnings } from '../../../src/design/checks/checks.ts';
import { blankDesign } from '../../../src/design/edits/create.ts';
import { moveParts } from '../../../src/design/edits/transform.ts';
import { layoutOf } from '../../../src/design/layout/layout.ts';
import type { Design } from '../../../src/design/types.ts';
import { direction } from '../../../src/geometry/placement.ts';
import { rotate } from '../../../src/geometry/point.ts';
import { defaultParams } from '../../../src/parts/kinds.ts';
import { growthRows } from '../growth.ts';
import { medianTime, type Row } from '../row.ts';

const PITCH = 600;
/** Askew, so that neighbours' boxes overlap and every pair needs the full test. */
const TILT = 30;
const params = defaultParams('cross');

/** New objects each time, so that no earlier layout can be reused. */
function gridOfCrosses(count: number): Design {
  const columns = Math.ceil(Math.sqrt(count));
  const parts = Array.from({ length: count }, (_, i) => {
    const at = rotate([(i % columns) * PITCH, Math.floor(i / columns) * PITCH], direction(TILT));
    return { id: `c${i}`, kind: 'cross', at, angle: TILT, flip: false, params };
  });
  return { ...blankDesign(), parts };
}

/** `prepare` is not timed. Small sizes run more often, so that every size is measured warm. */
async function timeFresh(count: number, prepare: (design: Design) => () => unknown): Promise<number> {
  const runs = count > 2500 ? 5 : 21;
  const times: number[] = [];
  for (let run = -runs; run < runs; run++) {
    const time = await medianTime(prepare(gridOfCrosses(count)), 1, 0);
    if (run >= 0) times.push(time);
  }
  return times.sort((a, b) => a - b)[runs >> 1];
}

const WORK: Record<string, (design: Design) => () => unknown> = {
  'Placing parts and finding joints': (design) => () => layoutOf(design),
  'Checking overlaps and near misses': (design) => {
    const layout = layoutOf(design);
    return () => drawingWarnings(layout);
  },
  'Joints after one part moved': (design) => {
    const before = layoutOf(design);
    return () => layoutOf(moveParts(design, ['c100'], [50, 50]).design, before);
  },
};

export default async function drawing(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [work, prepare] of Object.entries(WORK))
    rows.push(...(await growthRows(work, (count) => timeFresh(count, prepare))));
  return rows;
}
