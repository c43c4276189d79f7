import { arc, arcCentre, arcRadius } from '../../../geometry/curves/curve.ts';
import { distance, mix, type Point } from '../../../geometry/point.ts';
import { weakMemo } from '../../../base/memo.ts';
import { type Lens, toScreen } from '../../state/camera.ts';
import { cssColour } from '../../ui/index.ts';
import { type ImportState, markLabel } from './session.ts';
import type { Sketch } from './types.ts';

type Token = Parameters<typeof cssColour>[0];

/** In radians. A canvas places flatter arcs badly, and they look straight. */
const LEAST_SWEEP = 1e-3;
/** On the sheet: curves this close follow on. */
const JOINED = 0.2;
/** Rings that mark loose ends, at most. */
const MOST_RINGS = 2000;

const pathOf = weakMemo((sketch: Sketch): Path2D => {
  const path = new Path2D();
  let pen: Point = [Infinity, Infinity];
  for (let i = 0; i < sketch.length; i += 5) {
    const curve = arc([sketch[i], sketch[i + 1]], [sketch[i + 2], sketch[i + 3]], sketch[i + 4]);
    if (!(distance(pen, curve.from) <= JOINED)) path.moveTo(...curve.from);
    if (Math.abs(curve.sweep) >= LEAST_SWEEP) {
      const [x, y] = arcCentre(curve);
      const start = Math.atan2(curve.from[1] - y, curve.from[0] - x);
      path.arc(x, y, arcRadius(curve), start, start + curve.sweep, curve.sweep < 0);
    }
    path.lineTo(...curve.to);
    pen = curve.to;
  }
  return path;
});

function paintSketches(context: CanvasRenderingContext2D, lens: Lens, { preview, fluid, cut }: ImportState): void {
  const { scale } = lens.camera;
  const fill = (sketch: Sketch | undefined, colour: Token, alpha: number): void => {
    [context.fillStyle, context.globalAlpha] = [cssColour(colour), alpha];
    if (sketch) context.fill(pathOf(sketch));
  };
  const stroke = (sketch: Sketch | undefined, colour: Token): void => {
    [context.strokeStyle, context.globalAlpha, context.lineWidth] = [cssColour(colour), 1, 1 / scale];
    if (sketch) context.stroke(pathOf(sketch));
  };
  context.save();
  context.transform(scale, 0, 0, -scale, ...toScreen(lens, [0, 0]));
  fill(fluid?.walls, '--accent', cut ? 0.1 : 0.4);
  fill(cut?.straights, '--accent', 0.45);
  fill(cut?.customs, '--warning', 0.5);
  stroke(preview?.lines, fluid ? '--border-strong' : '--wall');
  stroke(fluid?.walls, cut ? '--text-muted' : '--accent');
  stroke(cut?.straights, '--accent');
  stroke(cut?.customs, '--warning');
  context.restore();
}

function paintLine(context: CanvasRenderingContext2D, from: Point, to: Point, colour: Token): void {
  [context.strokeStyle, context.lineWidth] = [cssColour(colour), 2.5];
  context.beginPath();
  context.moveTo(...from);
  context.lineTo(...to);
  context.stroke();
}

function paintRings(context: CanvasRenderingContext2D, centres: readonly Point[], radius: number, colour: Token): void {
  [context.strokeStyle, context.lineWidth] = [cssColour(colour), 2];
  context.beginPath();
  for (const [x, y] of centres.slice(0, MOST_RINGS)) {
    context.moveTo(x + radius, y);
    context.arc(x, y, radius, 0, 2 * Math.PI);
  }
  context.stroke();
}

function paintLabel(context: CanvasRenderingContext2D, [x, y]: Point, text: string, colour: Token): void {
  [context.font, context.textAlign, context.textBaseline] = [`600 11px ${cssColour('--font')}`, 'center', 'middle'];
  const width = context.measureText(text).width + 12;
  context.fillStyle = cssColour(colour);
  context.beginPath();
  context.roundRect(x - width / 2, y - 30, width, 18, 9);
  context.fill();
  context.fillStyle = cssColour('--surface');
  context.fillText(text, x, y - 20.5);
}

export function paint(context: CanvasRenderingContext2D, lens: Lens, state: ImportState): void {
  const { preview, marks } = state;
  const onScreen = (point: Point): Point => toScreen(lens, point);
  paintSketches(context, lens, state);
  const gaps = preview?.gaps.slice(0, MOST_RINGS) ?? [];
  paintRings(context, preview?.looseEnds.map(onScreen) ?? [], 2.5, '--danger');
  paintRings(
    context,
    gaps.map(({ from, to }) => onScreen(mix(from, to, 0.5))),
    13,
    '--danger',
  );
  for (const { from, to } of gaps) paintLine(context, onScreen(from), onScreen(to), '--danger');
  for (const mark of marks) {
    const colour = mark.role === 'inlet' ? '--success' : '--selection';
    paintLine(context, onScreen(mark.across[0]), onScreen(mark.across[1]), colour);
    paintRings(context, [onScreen(mark.at)], 5, colour);
    paintLabel(context, onScreen(mark.at), markLabel(marks, mark), colour);
  }
}
