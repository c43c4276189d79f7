import type { Point } from '../../geometry/point.ts';
import type { Target } from '../state/feedback.ts';

/** A mouse, a finger, a stylus, or the keyboard's crosshair. */
export interface Pointer {
  screen: Point;
  world: Point;
  target: Target;
  /** How near, in µm, a port must be to snap to it. */
  reach: number;
  touch: boolean;
  shift: boolean;
  alt: boolean;
  /** Ctrl or ⌘ is held, which turns snapping off. */
  free: boolean;
}

/** A drag in progress. All that it edits becomes one undo step. */
export interface Drag {
  move(pointer: Pointer): void;
  release?(pointer: Pointer): void;
}

/** What a tool does with the pointer. */
export interface Tool {
  hover?(pointer: Pointer): void;
  click?(pointer: Pointer): void;
  /** Comes in place of the second click. */
  doubleClick?(pointer: Pointer): void;
  drag?(start: Pointer): Drag | undefined;
}
