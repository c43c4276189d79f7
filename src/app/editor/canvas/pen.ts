import type { Point } from '../../../geometry/point.ts';
import { cssColour } from '../../ui/theme.ts';

export type Pen = CanvasRenderingContext2D;

const TOKENS = [
  'grid',
  'selection',
  'surface',
  'text',
  'text-muted',
  'border-strong',
  'accent',
  'danger',
  'success',
  'font',
] as const;

export type Inks = Record<(typeof TOKENS)[number], string>;

export const readInks = (): Inks => Object.fromEntries(TOKENS.map((token) => [token, cssColour(`--${token}`)])) as Inks;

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

export function traceCross(pen: Pen, [x, y]: Point, arm: number): void {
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
}
