import type { Point } from '../../geometry/point.ts';

let surface: HTMLElement | null = null;

export const setSurface = (element: HTMLElement | null): void => void (surface = element);

export const focusCanvas = (): void => surface?.focus({ preventScroll: true });

/** From the window's coordinates to the canvas's. */
export function onSurface({ clientX, clientY }: { clientX: number; clientY: number }): Point {
  const { left, top } = surface!.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

export function inWindow([x, y]: Point): { x: number; y: number } {
  const { left, top } = surface!.getBoundingClientRect();
  return { x: x + left, y: y + top };
}
