import { distance, type Point } from '../../../geometry/point.ts';
import { useEditor } from '../../state/editor.ts';
import { show, useFeedback } from '../../state/feedback.ts';
import { alongRay, ANGLE_STEP } from '../../viewport/steps.ts';
import type { Pointer, Tool } from '../tool.ts';

// Draws the line for a profile, by a drag or by two clicks.

/** In pixels: a line this near to level or upright snaps to it. */
const SQUARE_WITHIN = 4;

function endOf(from: Point, { world, shift, free }: Pointer): Point {
  if (shift) return alongRay(from, world, ANGLE_STEP);
  const square = alongRay(from, world, 90);
  return !free && distance(square, world) * useEditor.getState().camera.scale < SQUARE_WITHIN ? square : world;
}

function stretch(pointer: Pointer): void {
  const { line } = useFeedback.getState();
  if (line) show({ line: [line[0], endOf(line[0], pointer)] });
}

function finish(pointer: Pointer): void {
  stretch(pointer);
  const { line } = useFeedback.getState();
  if (!line || distance(...line) === 0) return;
  show({ line: null });
  useEditor.getState().setProfileLine(line);
  useEditor.getState().setTool('select');
}

const begin = ({ world }: Pointer): void => show({ line: [world, world] });

export const lineTool: Tool = {
  hover: stretch,
  click: (pointer) => (useFeedback.getState().line ? finish(pointer) : begin(pointer)),
  drag(start) {
    if (!useFeedback.getState().line) begin(start);
    return { move: stretch, release: finish };
  },
};
