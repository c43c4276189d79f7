import type { ReactElement } from 'react';
import { waypointsOf } from '../../../../design/edits/route.ts';
import type { Point } from '../../../../geometry/point.ts';
import { toScreen } from '../../../state/camera.ts';
import { useEditor } from '../../../state/editor.ts';
import { type Feedback, useFeedback } from '../../../state/feedback.ts';
import { ownerOf, portSpot } from '../../../state/spatial.ts';
import { nextPortToJoin } from '../../edits/add-part.ts';
import { rotateHandle, type Scene, selectedRoute, showsHandles } from '../../targets.ts';
import { useScene } from '../hooks.ts';
import { Paint } from '../../../viewport/drawing/Paint.tsx';
import { disc, fillWith, type DrawContext, strokeWith, trace, traceCross } from '../../../viewport/drawing/context.ts';
import type { Tokens } from '../../../viewport/drawing/tokens.ts';
import { visiblePorts } from '../visible-ports.ts';

function drawPorts(context: DrawContext, tokens: Tokens, scene: Scene, { hover }: Feedback): void {
  const { layout, camera, selection } = scene;
  const next = nextPortToJoin(scene)?.name;
  for (const port of visiblePorts(scene)) {
    const active = selection.port === port.name || (hover?.kind === 'port' && hover.name === port.name);
    if (!active && !showsHandles(ownerOf(layout, port), camera.scale)) continue;
    const at = toScreen(scene, portSpot(port));
    const lit = active || port.name === next;
    disc(context, at, active ? 8 : 6, lit ? tokens.selection : tokens.surface, lit ? tokens.surface : tokens.selection);
    traceCross(context, at, active ? 4 : 3);
    strokeWith(context, lit ? tokens.surface : tokens.selection, 1.5);
  }
}

function drawRotateHandle(context: DrawContext, tokens: Tokens, [x, y]: Point, active: boolean): void {
  const colour = active ? tokens.surface : tokens.selection;
  disc(context, [x, y], 9, active ? tokens.selection : tokens.surface, tokens.selection, 1);
  context.beginPath();
  context.arc(x, y, 4.3, 0.3, 1.72 * Math.PI);
  strokeWith(context, colour, 1.4);
  trace(context, [
    [x + 5.2, y - 5.2],
    [x + 5.2, y - 0.8],
    [x + 0.8, y - 1.2],
  ]);
  fillWith(context, colour);
}

/** A line with a dot at its start and a ring at its end, since a profile has a direction. */
function drawLine(context: DrawContext, tokens: Tokens, [from, to]: readonly Point[]): void {
  trace(context, [from, to]);
  strokeWith(context, tokens.surface, 4);
  strokeWith(context, tokens.text, 1.5);
  disc(context, from, 4, tokens.text, tokens.surface);
  disc(context, to, 3.5, tokens.surface, tokens.text);
}

function drawGuides(
  context: DrawContext,
  tokens: Tokens,
  scene: Scene,
  { draft, snap, crosshair }: Feedback,
  refused: boolean,
): void {
  const place = (point: Point): Point => toScreen(scene, point);
  const start = draft && useEditor.getState().gesture?.layout;
  if (start && refused) {
    context.setLineDash([5, 4]);
    trace(context, [start.terminals[start.terminalOf.get(draft.from)!].centre, ...draft.via, draft.to].map(place));
    strokeWith(context, tokens.danger, 1.5);
    context.setLineDash([]);
  }
  const route = selectedRoute(scene);
  for (const point of draft?.via ?? (route ? waypointsOf(route.part) : []))
    disc(context, place(point), 5, tokens.surface, tokens.selection, 2);
  if (snap) {
    disc(context, place(snap), 12, null, tokens.surface, 5);
    disc(context, place(snap), 12, null, tokens.success, 2.5);
  }
  if (crosshair) {
    traceCross(context, place(crosshair), 12);
    strokeWith(context, tokens.surface, 4);
    strokeWith(context, tokens.text, 1.5);
  }
}

/** The handles of ports, rotation and waypoints, and the guides of the tool in use. */
export function Handles(): ReactElement {
  const scene = useScene();
  const feedback = useFeedback();
  const profileLine = useEditor((state) => state.profileLine);
  const tool = useEditor((state) => state.tool);
  const busy = useEditor((state) => state.gesture !== null);
  const refused = useEditor((state) => state.refusal !== null);
  return (
    <Paint
      draw={(context, tokens) => {
        const line = feedback.line ?? profileLine;
        if (line)
          drawLine(
            context,
            tokens,
            line.map((point) => toScreen(scene, point)),
          );
        if (tool === 'select' || tool === 'channel') drawPorts(context, tokens, scene, feedback);
        const handle = tool === 'select' && !busy && rotateHandle(scene);
        if (handle) drawRotateHandle(context, tokens, handle, feedback.hover?.kind === 'rotate');
        drawGuides(context, tokens, scene, feedback, refused);
      }}
    />
  );
}
