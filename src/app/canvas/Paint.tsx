import type { Context } from 'konva/lib/Context';
import { type ReactElement, useMemo } from 'react';
import { Shape } from 'react-konva/lib/ReactKonvaCore';
import type { Point } from '../../geometry/point.ts';
import { cssColour, useTheme } from '../ui/theme.ts';

export type Pen = Context;

const TOKENS = [
  'grid',
  'selection',
  'surface',
  'text',
  'text-muted',
  'border-strong',
  'accent',
  'warning',
  'danger',
  'success',
  'font',
] as const;

export type Inks = Record<(typeof TOKENS)[number], string>;

export function useInks(): Inks {
  const theme = useTheme((state) => state.theme);
  return useMemo(() => ({ theme, ...(Object.fromEntries(TOKENS.map((token) => [token, cssColour(`--${token}`)])) as Inks) }), [theme]);
}

/** One Konva node for any number of marks, drawn in screen coordinates: a node for each would cost more than the drawing. */
export function Paint({ draw }: { draw: (pen: Pen, inks: Inks) => void }): ReactElement {
  const inks = useInks();
  return <Shape listening={false} sceneFunc={(pen) => draw(pen, inks)} />;
}

export function strokeWith(pen: Pen, colour: string, width: number): void {
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.stroke();
}

export function fillWith(pen: Pen, colour: string): void {
  pen.fillStyle = colour;
  pen.fill();
}

export function disc(pen: Pen, [x, y]: Point, radius: number, fill: string | null, rim: string, width = 1.5): void {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  if (fill) fillWith(pen, fill);
  strokeWith(pen, rim, width);
}

export function trace(pen: Pen, ...lines: (readonly Point[])[]): void {
  pen.beginPath();
  for (const [first, ...rest] of lines) {
    pen.moveTo(...first);
    for (const point of rest) pen.lineTo(...point);
  }
}

export const traceCross = (pen: Pen, [x, y]: Point, arm: number): void =>
  trace(
    pen,
    [
      [x - arm, y],
      [x + arm, y],
    ],
    [
      [x, y - arm],
      [x, y + arm],
    ],
  );
