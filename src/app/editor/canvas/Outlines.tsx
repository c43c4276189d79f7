import type { ReactElement } from 'react';
import type { PlacedPart } from '../../../design/layout/types.ts';
import { weakMemo } from '../../../base/memo.ts';
import type { PartGeometry } from '../../../parts/types.ts';
import { type Lens, toScreen, visibleBox } from '../../state/camera.ts';
import { useFeedback } from '../../state/feedback.ts';
import { partIndex } from '../../state/selection.ts';
import { boxesMeet } from '../../state/spatial.ts';
import { boxOfPlaced, selectedParts } from '../tools/targets.ts';
import { outlineData } from '../../viewport/outline-path.ts';
import { useScene } from './lens.ts';
import { Paint } from './Paint.tsx';
import { type Inks, type Pen, strokeWith } from './pen.ts';

/** Past this many in view, selected parts are too small to be told by their outlines, and their boxes are tinted instead. */
const MOST_OUTLINES = 200;

const rimOf = weakMemo((geometry: PartGeometry) => new Path2D(outlineData(geometry).rim));

/** A pale line under the coloured one keeps it clear on any heatmap. */
function drawOutlines(pen: Pen, inks: Inks, lens: Lens, parts: readonly PlacedPart[], width: number): void {
  const { scale } = lens.camera;
  pen.lineJoin = 'round';
  pen.lineCap = 'round';
  for (const [colour, pixels] of [
    [inks.surface, width + 2],
    [inks.selection, width],
  ] as const) {
    pen.strokeStyle = colour;
    pen.lineWidth = pixels / scale;
    for (const {
      geometry,
      placement: {
        at,
        turn: [cos, sin],
        flip,
      },
    } of parts) {
      const across = flip ? -scale : scale;
      pen.save();
      pen.transform(scale * cos, -scale * sin, -across * sin, -across * cos, ...toScreen(lens, at));
      pen.stroke(rimOf(geometry));
      pen.restore();
    }
  }
}

function traceBoxes(pen: Pen, lens: Lens, boxes: readonly PlacedPart['box'][], pad: number): void {
  const { scale } = lens.camera;
  pen.beginPath();
  for (const { minX, minY, maxX, maxY } of boxes) {
    const [x, y] = toScreen(lens, [minX, maxY]);
    pen.rect(x - pad, y - pad, (maxX - minX) * scale + 2 * pad, (maxY - minY) * scale + 2 * pad);
  }
}

export function Outlines(): ReactElement {
  const scene = useScene();
  const hoveredId = useFeedback(({ hover }) => (hover?.kind === 'part' ? hover.id : null));
  const marquee = useFeedback((state) => state.marquee);
  return (
    <Paint
      draw={(pen, inks) => {
        const view = visibleBox(scene, 4);
        const selected = selectedParts(scene);
        const seen = selected.filter(({ box }) => boxesMeet(box, view));
        const hovered = hoveredId === null ? undefined : scene.layout.parts[partIndex(scene.design.parts, hoveredId)];
        if (hovered) drawOutlines(pen, inks, scene, [hovered], 1.25);
        if (seen.length <= MOST_OUTLINES) drawOutlines(pen, inks, scene, seen, 2.25);

        pen.fillStyle = inks.selection;
        pen.globalAlpha = 0.3;
        traceBoxes(pen, scene, seen.length > MOST_OUTLINES ? seen.map(({ box }) => box) : [], 0);
        pen.fill();
        pen.globalAlpha = 0.08;
        traceBoxes(pen, scene, marquee ? [marquee] : [], 0);
        pen.fill();
        pen.globalAlpha = 0.7;
        if (!marquee && selected.length > 1) traceBoxes(pen, scene, [boxOfPlaced(selected)], 6);
        strokeWith(pen, inks.selection, 1);
      }}
    />
  );
}
