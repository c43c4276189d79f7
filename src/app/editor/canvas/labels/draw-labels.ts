import { advance, type Box, leftOf, type Point } from '../../../../geometry/point.ts';
import { useResults } from '../../../state/results/store.ts';
import { toWorld } from '../../../state/camera.ts';
import { useEditor } from '../../../state/editor.ts';
import { NOTHING } from '../../../state/selection.ts';
import { partAt } from '../../../state/spatial.ts';
import { displayUnits } from '../../../state/units.ts';
import type { Scene } from '../../targets.ts';
import { placeLabels } from './label-layout.ts';
import { type Label, portLabels, probeLabels, type Readings } from './labels.ts';
import { disc, fillWith, type DrawContext, strokeWith, trace } from '../../../viewport/drawing/context.ts';
import { type Tokens, readTokens } from '../../../viewport/drawing/tokens.ts';
import type { LabelSpot } from '../surface.ts';

/** In pixels: the height of a line of text, the padding, and the room for an arrow. */
const [LINE, PAD, ARROW] = [15, 6, 16];

function drawArrow(context: DrawContext, middle: Point, along: Point, colour: string): void {
  const [tip, barb] = [advance(middle, along, 5), advance(middle, along, 1)];
  trace(
    context,
    [advance(middle, along, -5), tip],
    [advance(barb, leftOf(along), 4), tip, advance(barb, leftOf(along), -4)],
  );
  strokeWith(context, colour, 1.5);
}

/** A line from a label to its anchor, since the label may have been moved aside. */
function drawLeader(
  context: DrawContext,
  tokens: Tokens,
  { anchor, selected }: Label,
  { minX, minY, maxX, maxY }: Box,
): void {
  const nearest: Point = [
    Math.max(minX + 3, Math.min(maxX - 3, anchor[0])),
    Math.max(minY + 3, Math.min(maxY - 3, anchor[1])),
  ];
  trace(context, [anchor, nearest]);
  strokeWith(context, selected ? tokens.selection : tokens['text-muted'], 1);
}

function drawLabel(
  context: DrawContext,
  tokens: Tokens,
  { lines, arrow, selected }: Label,
  { minX, minY, maxX, maxY }: Box,
): void {
  context.beginPath();
  context.roundRect(minX + 0.5, minY + 0.5, maxX - minX, maxY - minY, 6);
  fillWith(context, tokens.surface);
  strokeWith(context, selected ? tokens.selection : tokens['border-strong'], selected ? 2 : 1);
  if (arrow) drawArrow(context, [minX + PAD + 6, (minY + maxY) / 2 + 0.5], arrow, tokens['text-muted']);
  lines.forEach(({ text, colour }, i) => {
    context.fillStyle = tokens[colour];
    context.fillText(text, minX + PAD + 1 + (arrow ? ARROW : 0), minY + 15 + i * LINE);
  });
}

/** Places and draws the labels, and returns where each went. */
export function drawLabels(
  context: DrawContext,
  tokens: Tokens,
  scene: Scene,
  labels: readonly Label[],
  reserved: readonly Box[],
): LabelSpot[] {
  context.font = `500 11.5px ${tokens.font}`;
  context.lineCap = 'round';
  context.lineJoin = 'round';
  const requests = labels.map((label) => ({
    ...label,
    width:
      Math.ceil(Math.max(...label.lines.map(({ text }) => context.measureText(text).width))) +
      2 * PAD +
      (label.arrow ? ARROW : 0),
    height: label.lines.length * LINE + 6,
  }));
  // Whether a label would hide a part, tested with three discs along its middle.
  const covers = ({ minX, minY, maxX, maxY }: Box): boolean => {
    const radius = (maxY - minY) / 2;
    const discs = [minX + radius, (minX + maxX) / 2, maxX - radius].map((x) => toWorld(scene, [x, minY + radius]));
    return discs.some((centre) => partAt(scene.layout, centre, radius / scene.camera.scale));
  };
  const boxes = placeLabels(requests, scene.viewport, covers, reserved);
  const placed = labels.flatMap((label, i) => (boxes[i] ? [{ ...label, box: boxes[i] }] : []));
  for (const label of placed) drawLeader(context, tokens, label, label.box);
  for (const { target, anchor, selected } of labels) {
    if (target?.kind === 'probe')
      disc(context, anchor, 4.5, selected ? tokens.selection : tokens.text, tokens.surface, 2);
  }
  for (const label of placed) drawLabel(context, tokens, label, label.box);
  return placed;
}

/** For a saved picture: the pumps' and probes' labels in the present view, in CSS pixels. */
export function drawReadings(context: DrawContext, samples: Readings['samples']): void {
  const scene = { ...useEditor.getState(), selection: NOTHING };
  const readings = { answer: useResults.getState().answer, samples, units: displayUnits(scene) };
  context.save();
  drawLabels(
    context,
    readTokens(),
    scene,
    [...probeLabels(scene, readings, scene.view), ...portLabels(scene, readings, false)],
    [],
  );
  context.restore();
}
