import { useEditor } from '../../state/editor.ts';
import { show } from '../../state/feedback.ts';
import { panFrom } from '../../viewport/moves.ts';
import type { Drag, Pointer, Tool } from '../tool.ts';

export function panDrag(start: Pointer): Drag {
  show({ panning: true });
  return { move: panFrom(useEditor, start.screen) };
}

export const panTool: Tool = { drag: panDrag };
