import type { ReactElement } from 'react';
import { type Projection, toScreen, visibleBox } from '../../../state/camera.ts';
import { useProjection } from '../hooks.ts';
import { Paint } from '../../../viewport/drawing/Paint.tsx';
import { type DrawContext, strokeWith } from '../../../viewport/drawing/context.ts';

/** In pixels: a family of lines fades in between these spacings. */
const FAINTEST = 8;
const STRONGEST = 80;

function traceLines(context: DrawContext, projection: Projection, step: number): void {
  const { minX, minY, maxX, maxY } = visibleBox(projection);
  const { width, height } = projection.viewport;
  const crisp = (at: number): number => (Math.round(at * devicePixelRatio - 0.5) + 0.5) / devicePixelRatio;
  const multiples = (from: number, to: number): number[] =>
    Array.from({ length: Math.ceil((to - from) / step) }, (_, i) => (Math.ceil(from / step) + i) * step);
  context.beginPath();
  for (const x of multiples(minX, maxX).map((at) => crisp(toScreen(projection, [at, 0])[0]))) {
    context.moveTo(x, 0);
    context.lineTo(x, height);
  }
  for (const y of multiples(minY, maxY).map((at) => crisp(toScreen(projection, [0, at])[1]))) {
    context.moveTo(0, y);
    context.lineTo(width, y);
  }
}

/** Lines at powers of ten. Their opacity follows their spacing on screen, so they fade in and out as the view zooms. */
export function Grid(): ReactElement {
  const projection = useProjection();
  const { scale } = projection.camera;
  const finest = 10 ** Math.ceil(Math.log10(FAINTEST / scale));
  return (
    <Paint
      draw={(context, tokens) => {
        for (const step of [finest, 10 * finest]) {
          context.globalAlpha = Math.min(1, Math.log((step * scale) / FAINTEST) / Math.log(STRONGEST / FAINTEST));
          traceLines(context, projection, step);
          strokeWith(context, tokens.grid, 1 / devicePixelRatio);
        }
      }}
    />
  );
}
