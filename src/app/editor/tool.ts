import type { Point } from '../../geometry/point.ts';
import type { Target } from '../state/feedback.ts';

/** A mouse, a finger, a pen, or the keyboard's crosshair. */
export interface Pointer {
  screen: Point;
  world: Point;
  target: Target;
  /** How near, in µm, a port must be to catch it. */
  reach: number;
  touch: boolean;
  shift: boolean;
  alt: boolean;
  /** Ctrl or ⌘ is held, which turns snapping off. */
  free: boolean;
}

/** The state that a tool is in from the start of a drag to its end. What it has edited by then is one undo step. */
export interface Drag {
  move(pointer: Pointer): void;
  release?(pointer: Pointer): void;
}

/** A tool at rest. */
export interface Tool {
  hover?(pointer: Pointer): void;
  click?(pointer: Pointer): void;
  /** Comes in place of the second click. */
  doubleClick?(pointer: Pointer): void;
  drag?(start: Pointer): Drag | undefined;
}
