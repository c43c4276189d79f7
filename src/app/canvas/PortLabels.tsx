import { type ReactElement, useEffect, useState } from 'react';
import { advance, type Box, leftOf, type Point } from '../../geometry/point.ts';
import { useProbeSamples } from '../results/hooks.ts';
import { useResults } from '../results/store.ts';
import { toWorld } from '../store/camera.ts';
import { useEditor } from '../store/editor.ts';
import { boxAround, partAt } from '../store/spatial.ts';
import { useDisplayUnits } from '../store/units.ts';
import { rotateHandle, type Scene } from '../tools/targets.ts';
import { placeLabels } from './label-layout.ts';
import { jointLabels, type Label, portLabels, probeLabels } from './labels.ts';
import { useScene } from './lens.ts';
import { disc, fillWith, type Inks, Paint, type Pen, strokeWith, trace } from './Paint.tsx';
import { islandBoxes, setLabelSpots } from './surface.ts';

/** In pixels. */
const [LINE, PAD, ARROW] = [15, 6, 16];

function drawArrow(pen: Pen, middle: Point, along: Point, colour: string): void {
  const [tip, barb] = [advance(middle, along, 5), advance(middle, along, 1)];
  trace(pen, [advance(middle, along, -5), tip], [advance(barb, leftOf(along), 4), tip, advance(barb, leftOf(along), -4)]);
  strokeWith(pen, colour, 1.5);
}

function drawLabel(pen: Pen, inks: Inks, { lines, arrow, selected }: Label, { minX, minY, maxX, maxY }: Box): void {
  pen.beginPath();
  pen.roundRect(minX + 0.5, minY + 0.5, maxX - minX, maxY - minY, 6);
  fillWith(pen, inks.surface);
  strokeWith(pen, selected ? inks.selection : inks['border-strong'], selected ? 2 : 1);
  if (arrow) drawArrow(pen, [minX + PAD + 6, (minY + maxY) / 2 + 0.5], arrow, inks['text-muted']);
  lines.forEach(({ text, ink }, i) => {
    pen.fillStyle = inks[ink];
    pen.fillText(text, minX + PAD + 1 + (arrow ? ARROW : 0), minY + 15 + i * LINE);
  });
}

function drawLabels(pen: Pen, inks: Inks, scene: Scene, labels: readonly Label[], reserved: readonly Box[]): void {
  pen.font = `500 11.5px ${inks.font}`;
  pen.lineCap = 'round';
  pen.lineJoin = 'round';
  const requests = labels.map((label) => ({
    ...label,
    width: Math.ceil(Math.max(...label.lines.map(({ text }) => pen.measureText(text).width))) + 2 * PAD + (label.arrow ? ARROW : 0),
    height: label.lines.length * LINE + 6,
  }));
  // Discs as high as the label, along its middle.
  const covers = ({ minX, minY, maxX, maxY }: Box): boolean => {
    const radius = (maxY - minY) / 2;
    const discs = [minX + radius, (minX + maxX) / 2, maxX - radius].map((x) => toWorld(scene, [x, minY + radius]));
    return discs.some((centre) => partAt(scene.layout, centre, radius / scene.camera.scale));
  };
  const drawn = placeLabels(requests, scene.viewport, covers, reserved).flatMap((box, i) => {
    if (box) drawLabel(pen, inks, labels[i], box);
    return box ? [{ box, target: labels[i].target }] : [];
  });
  setLabelSpots(drawn);
}

/** The readings at open ports, probes and the selected part's joints. */
export function PortLabels(): ReactElement {
  const scene = useScene();
  const readOnly = useEditor((state) => state.readOnly);
  const readings = { answer: useResults((state) => state.answer), samples: useProbeSamples(), units: useDisplayUnits() };
  const [islands, setIslands] = useState<readonly Box[]>([]);
  const view = useEditor((state) => state.view);
  const hasLegend = Boolean(readings.answer?.scene.ranges);
  // A frame later, the legend has been laid out too.
  useEffect(() => {
    const frame = requestAnimationFrame(() => setIslands(islandBoxes()));
    return () => cancelAnimationFrame(frame);
  }, [scene.viewport, view, hasLegend]);

  const draw = (pen: Pen, inks: Inks): void => {
    const probes = probeLabels(scene, readings);
    for (const { anchor, selected } of probes) disc(pen, anchor, 4.5, selected ? inks.selection : inks.text, inks.surface, 2);
    const labels = [...probes, ...portLabels(scene, readings, !readOnly), ...jointLabels(scene, readings)];
    const handle = rotateHandle(scene);
    drawLabels(pen, inks, scene, labels, handle ? [...islands, boxAround(handle, 11)] : islands);
  };
  return <Paint draw={draw} />;
}
