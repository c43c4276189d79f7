import type { ReactElement } from 'react';
import type { PlacedPart } from '../../../../design/layout/types.ts';
import { weakMemo } from '../../../../base/memo.ts';
import type { PartGeometry } from '../../../../parts/types.ts';
import { type Projection, toScreen, visibleBox } from '../../../state/camera.ts';
import { useFeedback } from '../../../state/feedback.ts';
import { partIndex } from '../../../state/selection.ts';
import { boxesMeet } from '../../../state/spatial.ts';
import { boxOfPlaced, selectedParts } from '../../targets.ts';
import { outlineData } from '../../../viewport/outline-path.ts';
import { useScene } from '../hooks.ts';
import { Paint } from '../../../viewport/drawing/Paint.tsx';
import { type DrawContext, strokeWith } from '../../../viewport/drawing/context.ts';
import type { Tokens } from '../../../viewport/drawing/tokens.ts';

/**
 * Past this many in view, selected parts are too small to be told by their outlines, and their boxes are tinted
 * instead.
 */
const MOST_OUTLINES = 200;

const rimOf = weakMemo((geometry: PartGeometry) => new Path2D(outlineData(geometry).rim));

/** A pale line under the coloured one keeps it clear on any heatmap. */
function drawOutlines(
  context: DrawContext,
  tokens: Tokens,
  projection: Projection,
  parts: readonly PlacedPart[],
  width: number,
): void {
  const { scale } = projection.camera;
  context.lineJoin = 'round';
  context.lineCap = 'round';
  for (const [colour, pixels] of [
    [tokens.surface, width + 2],
    [tokens.selection, width],
  ] as const) {
    context.strokeStyle = colour;
    context.lineWidth = pixels / scale;
    for (const {
      geometry,
      placement: {
        at,
        turn: [cos, sin],
        flip,
      },
    } of parts) {
      const across = flip ? -scale : scale;
      context.save();
      context.transform(scale * cos, -scale * sin, -across * sin, -across * cos, ...toScreen(projection, at));
      context.stroke(rimOf(geometry));
      context.restore();
    }
  }
}

function traceBoxes(
  context: DrawContext,
  projection: Projection,
  boxes: readonly PlacedPart['box'][],
  pad: number,
): void {
  const { scale } = projection.camera;
  context.beginPath();
  for (const { minX, minY, maxX, maxY } of boxes) {
    const [x, y] = toScreen(projection, [minX, maxY]);
    context.rect(x - pad, y - pad, (maxX - minX) * scale + 2 * pad, (maxY - minY) * scale + 2 * pad);
  }
}

export function Outlines(): ReactElement {
  const scene = useScene();
  const hoveredId = useFeedback(({ hover }) => (hover?.kind === 'part' ? hover.id : null));
  const marquee = useFeedback((state) => state.marquee);
  return (
    <Paint
      draw={(context, tokens) => {
        const view = visibleBox(scene, 4);
        const selected = selectedParts(scene);
        const seen = selected.filter(({ box }) => boxesMeet(box, view));
        const hovered = hoveredId === null ? undefined : scene.layout.parts[partIndex(scene.design.parts, hoveredId)];
        if (hovered) drawOutlines(context, tokens, scene, [hovered], 1.25);
        if (seen.length <= MOST_OUTLINES) drawOutlines(context, tokens, scene, seen, 2.25);

        context.fillStyle = tokens.selection;
        context.globalAlpha = 0.3;
        traceBoxes(context, scene, seen.length > MOST_OUTLINES ? seen.map(({ box }) => box) : [], 0);
        context.fill();
        context.globalAlpha = 0.08;
        traceBoxes(context, scene, marquee ? [marquee] : [], 0);
        context.fill();
        context.globalAlpha = 0.7;
        if (!marquee && selected.length > 1) traceBoxes(context, scene, [boxOfPlaced(selected)], 6);
        strokeWith(context, tokens.selection, 1);
      }}
    />
  );
}
