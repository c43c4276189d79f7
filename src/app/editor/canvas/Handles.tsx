import type { ReactElement } from 'react';
import { waypointsOf } from '../../../design/edits/route.ts';
import type { Point } from '../../../geometry/point.ts';
import { toScreen } from '../../state/camera.ts';
import { useEditor } from '../../state/editor.ts';
import { type Feedback, useFeedback } from '../../state/feedback.ts';
import { ownerOf, portSpot } from '../../state/spatial.ts';
import { growingEnd } from '../tools/add-part.ts';
import { rotateHandle, type Scene, selectedRoute, showsHandles } from '../tools/targets.ts';
import { useScene } from './lens.ts';
import { Paint } from './Paint.tsx';
import { disc, fillWith, type Inks, type Pen, strokeWith, trace, traceCross } from './pen.ts';
import { visiblePorts } from './visible-ports.ts';

function drawPorts(pen: Pen, inks: Inks, scene: Scene, { hover }: Feedback): void {
  const { layout, camera, selection } = scene;
  const next = growingEnd(scene)?.name;
  for (const port of visiblePorts(scene)) {
    const active = selection.port === port.name || (hover?.kind === 'port' && hover.name === port.name);
    if (!active && !showsHandles(ownerOf(layout, port), camera.scale)) continue;
    const at = toScreen(scene, portSpot(port));
    const lit = active || port.name === next;
    disc(pen, at, active ? 8 : 6, lit ? inks.selection : inks.surface, lit ? inks.surface : inks.selection);
    traceCross(pen, at, active ? 4 : 3);
    strokeWith(pen, lit ? inks.surface : inks.selection, 1.5);
  }
}

function drawRotateHandle(pen: Pen, inks: Inks, [x, y]: Point, active: boolean): void {
  const ink = active ? inks.surface : inks.selection;
  disc(pen, [x, y], 9, active ? inks.selection : inks.surface, inks.selection, 1);
  pen.beginPath();
  pen.arc(x, y, 4.3, 0.3, 1.72 * Math.PI);
  strokeWith(pen, ink, 1.4);
  trace(pen, [
    [x + 5.2, y - 5.2],
    [x + 5.2, y - 0.8],
    [x + 0.8, y - 1.2],
  ]);
  fillWith(pen, ink);
}

/** A line with a dot at its start and a ring at its end, since a profile has a direction. */
function drawLine(pen: Pen, inks: Inks, [from, to]: readonly Point[]): void {
  trace(pen, [from, to]);
  strokeWith(pen, inks.surface, 4);
  strokeWith(pen, inks.text, 1.5);
  disc(pen, from, 4, inks.text, inks.surface);
  disc(pen, to, 3.5, inks.surface, inks.text);
}

function drawGuides(pen: Pen, inks: Inks, scene: Scene, { draft, snap, crosshair }: Feedback, refused: boolean): void {
  const place = (point: Point): Point => toScreen(scene, point);
  const start = draft && useEditor.getState().gesture?.layout;
  if (start && refused) {
    pen.setLineDash([5, 4]);
    trace(pen, [start.terminals[start.terminalOf.get(draft.from)!].centre, ...draft.via, draft.to].map(place));
    strokeWith(pen, inks.danger, 1.5);
    pen.setLineDash([]);
  }
  const route = selectedRoute(scene);
  for (const point of draft?.via ?? (route ? waypointsOf(route.part) : []))
    disc(pen, place(point), 5, inks.surface, inks.selection, 2);
  if (snap) {
    disc(pen, place(snap), 12, null, inks.surface, 5);
    disc(pen, place(snap), 12, null, inks.success, 2.5);
  }
  if (crosshair) {
    traceCross(pen, place(crosshair), 12);
    strokeWith(pen, inks.surface, 4);
    strokeWith(pen, inks.text, 1.5);
  }
}

/** What can be taken hold of, and what the tools are about to do. */
export function Handles(): ReactElement {
  const scene = useScene();
  const feedback = useFeedback();
  const profileLine = useEditor((state) => state.profileLine);
  const tool = useEditor((state) => state.tool);
  const busy = useEditor((state) => state.gesture !== null);
  const refused = useEditor((state) => state.refusal !== null);
  return (
    <Paint
      draw={(pen, inks) => {
        const line = feedback.line ?? profileLine;
        if (line)
          drawLine(
            pen,
            inks,
            line.map((point) => toScreen(scene, point)),
          );
        if (tool === 'select' || tool === 'channel') drawPorts(pen, inks, scene, feedback);
        const handle = tool === 'select' && !busy && rotateHandle(scene);
        if (handle) drawRotateHandle(pen, inks, handle, feedback.hover?.kind === 'rotate');
        drawGuides(pen, inks, scene, feedback, refused);
      }}
    />
  );
}
