import type { ReactElement } from 'react';
import type { Terminal } from '../../design/layout-types.ts';
import { advance, type Box, distance, leftOf, type Point, scale } from '../../geometry/point.ts';
import { useProbeSamples } from '../results/hooks.ts';
import { useResults } from '../results/store.ts';
import { toScreen, toWorld, visibleBox } from '../store/camera.ts';
import { useEditor } from '../store/editor.ts';
import type { Target } from '../store/feedback.ts';
import { boxAround, boxesMeet, partAt, portSpot } from '../store/spatial.ts';
import { useDisplayUnits } from '../store/units.ts';
import { pumpKind, pumpOn } from '../tools/pumps.ts';
import type { Scene } from '../tools/targets.ts';
import { placeLabels, type Request } from './label-layout.ts';
import { type PortText, portText, probeText } from './label-text.ts';
import { disc, fillWith, type Inks, Paint, type Pen, strokeWith, trace, useScene } from './Paint.tsx';
import { visiblePorts } from './visible-ports.ts';

interface Label extends Pick<Request, 'anchor' | 'away' | 'gap'> {
  target: Target;
  lines: { text: string; ink: keyof Inks }[];
  selected: boolean;
  /** Which way the fluid goes, on the screen. */
  arrow?: Point;
}

const MOST_LABELS = 48;
/** In pixels. */
const [LINE, PAD, ARROW] = [15, 6, 16];

let drawn: { box: Box; target: Target }[] = [];

/** The port or probe whose label is at this point of the screen. */
export const labelAt = (screen: Point): Target | undefined => drawn.find(({ box }) => boxesMeet(box, boxAround(screen, 0)))?.target;

function portLabel(scene: Scene, port: Terminal, { flow, pressure, direction }: PortText): Label {
  const kind = pumpKind(pumpOn(scene.design, port.name));
  const spot = portSpot(port);
  const away: Point = [port.outward[0], -port.outward[1]];
  const lines: Partial<Label['lines'][number]>[] =
    kind === 'closed'
      ? [{ text: 'Closed', ink: 'text-muted' }, { text: parseFloat(pressure ?? '0') === 0 ? undefined : pressure, ink: 'text-muted' }]
      : [{ text: flow, ink: kind === 'flow' ? 'accent' : 'text' }, { text: pressure, ink: kind === 'pressure' ? 'accent' : 'text' }];
  return {
    target: { kind: 'label', name: port.name },
    anchor: toScreen(scene, spot),
    away,
    gap: 12 + distance(spot, port.centre) * scene.camera.scale,
    lines: lines.filter((line): line is Label['lines'][number] => line.text !== undefined),
    selected: scene.selection.port === port.name,
    arrow: direction === 0 ? undefined : scale(away, -direction),
  };
}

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

function drawLabels(pen: Pen, inks: Inks, scene: Scene, labels: readonly Label[]): void {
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
  drawn = placeLabels(requests, scene.viewport, covers).flatMap((box, i) => {
    if (box) drawLabel(pen, inks, labels[i], box);
    return box ? [{ box, target: labels[i].target }] : [];
  });
}

/** The flow and pressure at open ports, and the probes with their readings. */
export function PortLabels(): ReactElement {
  const scene = useScene();
  const answer = useResults((state) => state.answer);
  const readOnly = useEditor((state) => state.readOnly);
  const samples = useProbeSamples();
  const units = useDisplayUnits();
  const { design, selection } = scene;

  const draw = (pen: Pen, inks: Inks): void => {
    const view = visibleBox(scene);
    const probes = [...design.probes.keys()].filter((index) => boxesMeet(view, boxAround(design.probes[index], 0)));
    const probeLabels = probes.map((index): Label => {
      const lines = probeText(samples[index], answer, units).map((text) => ({ text, ink: 'text' as const }));
      const [anchor, selected] = [toScreen(scene, design.probes[index]), selection.probes.includes(index)];
      return { target: { kind: 'probe', index }, anchor, away: [Math.SQRT1_2, -Math.SQRT1_2], gap: 16, lines, selected };
    });
    const ports = visiblePorts(scene).filter(({ name }) => !readOnly || pumpOn(design, name));
    const portLabels = ports.slice(0, MOST_LABELS).map((port) => portLabel(scene, port, portText(design, answer, port.name, units)));
    for (const { anchor, selected } of probeLabels) disc(pen, anchor, 4.5, selected ? inks.selection : inks.text, inks.surface, 2);
    drawLabels(pen, inks, scene, [...probeLabels.slice(0, MOST_LABELS), ...portLabels]);
  };
  return <Paint draw={draw} />;
}
