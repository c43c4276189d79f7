import type { Point } from '../../../geometry/point.ts';

/** The calls that Konva's context shares with the browser's, so that the same code draws on screen and in a picture. */
export type DrawContext = Pick<
  CanvasRenderingContext2D,
  | 'arc'
  | 'beginPath'
  | 'fill'
  | 'fillStyle'
  | 'fillText'
  | 'font'
  | 'globalAlpha'
  | 'lineCap'
  | 'lineJoin'
  | 'lineTo'
  | 'lineWidth'
  | 'measureText'
  | 'moveTo'
  | 'rect'
  | 'restore'
  | 'roundRect'
  | 'save'
  | 'setLineDash'
  | 'stroke'
  | 'strokeStyle'
  | 'textAlign'
  | 'textBaseline'
  | 'transform'
>;

export function strokeWith(context: DrawContext, colour: string, width: number): void {
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.stroke();
}

export function fillWith(context: DrawContext, colour: string): void {
  context.fillStyle = colour;
  context.fill();
}

export function disc(
  context: DrawContext,
  [x, y]: Point,
  radius: number,
  fill: string | null,
  rim: string,
  width = 1.5,
): void {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  if (fill) fillWith(context, fill);
  strokeWith(context, rim, width);
}

export function trace(context: DrawContext, ...lines: (readonly Point[])[]): void {
  context.beginPath();
  for (const [first, ...rest] of lines) {
    context.moveTo(...first);
    for (const point of rest) context.lineTo(...point);
  }
}

export function traceCross(context: DrawContext, [x, y]: Point, arm: number): void {
  trace(
    context,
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
