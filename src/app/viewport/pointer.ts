import type { Point } from '../../geometry/point.ts';
import { type Projection, toWorld } from '../state/camera.ts';

/** A mouse, a finger or a stylus over a viewport. */
export interface ViewportPointer {
  /** In pixels from the viewport's top left corner. */
  screen: Point;
  /** In the drawing. */
  world: Point;
  touch: boolean;
  event: MouseEvent;
}

/** From the window's coordinates to an element's. */
export function pointIn(element: Element, { clientX, clientY }: { clientX: number; clientY: number }): Point {
  const { left, top } = element.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

export function locatePointer(surface: Element, projection: Projection, event: MouseEvent): ViewportPointer {
  const screen = pointIn(surface, event);
  return { screen, world: toWorld(projection, screen), touch: (event as PointerEvent).pointerType === 'touch', event };
}

/** In pixels: how far a press may move and still be a click. */
export const clickTolerance = ({ touch }: { touch: boolean }): number => (touch ? 9 : 4);
