import { subtract } from '../../../geometry/point.ts';
import { show } from '../../state/feedback.ts';
import { panBy } from './camera-commands.ts';
import type { Drag, Pointer, Tool } from './tool.ts';

export function panDrag(start: Pointer): Drag {
  let last = start.screen;
  show({ panning: true });
  return {
    move({ screen }) {
      panBy(subtract(screen, last));
      last = screen;
    },
  };
}

export const panTool: Tool = { drag: panDrag };
