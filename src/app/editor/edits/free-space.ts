import type { Box, Point } from '../../../geometry/point.ts';
import { useEditor } from '../../state/editor.ts';
import { partsIn } from '../../state/spatial.ts';
import { fineStep } from '../../viewport/steps.ts';

/** In pixels. */
export const CLEARANCE = 16;

/** `offset`, lowered until the box that it moves is clear of every part. */
export function freeOffset(box: Box, [dx, dy]: Point): Point {
  const { layout, camera } = useEditor.getState();
  const [gap, step] = [CLEARANCE / camera.scale, fineStep(camera.scale)];
  for (;;) {
    const taken = {
      minX: box.minX + dx - gap,
      maxX: box.maxX + dx + gap,
      minY: box.minY + dy - gap,
      maxY: box.maxY + dy + gap,
    };
    const floor = partsIn(layout, taken).reduce((lowest, placed) => Math.min(lowest, placed.box.minY), Infinity);
    if (floor === Infinity) return [dx, dy];
    dy = (Math.floor((floor - gap - box.maxY) / step) - 1) * step;
  }
}
