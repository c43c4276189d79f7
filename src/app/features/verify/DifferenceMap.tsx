import { interpolateInferno } from 'd3-scale-chromatic';
import { type ReactElement, useLayoutEffect, useRef } from 'react';
import type { Layout } from '../../../design/layout/types.ts';
import { layoutOf } from '../../../design/layout/layout.ts';
import type { Design } from '../../../design/types.ts';
import { boxCorners } from '../../../geometry/box.ts';
import { type Placement, placeVector } from '../../../geometry/placement.ts';
import { boxOf } from '../../../geometry/point.ts';
import type { Patch } from '../../../analysis/verify.ts';
import { outlineData } from '../../viewport/outline-path.ts';
import { cssColour, useTheme } from '../../ui/index.ts';

const [WIDTH, HEIGHT, MARGIN] = [1200, 860, 24];
const DECADES = 4;
const GRADIENT = `linear-gradient(to right, ${Array.from({ length: 11 }, (_, i) => interpolateInferno(i / 10)).join()})`;

const matrixOf = (where: Placement): DOMMatrix =>
  new DOMMatrix([...placeVector(where, [1, 0]), ...placeVector(where, [0, 1]), ...where.at]);

function fitted({ parts }: Layout): DOMMatrix {
  const { minX, minY, maxX, maxY } = boxOf(parts.flatMap(({ box }) => boxCorners(box)));
  const scale = Math.min((WIDTH - 2 * MARGIN) / (maxX - minX), (HEIGHT - 2 * MARGIN) / (maxY - minY));
  return new DOMMatrix([
    scale,
    0,
    0,
    -scale,
    (WIDTH - scale * (minX + maxX)) / 2,
    (HEIGHT + scale * (minY + maxY)) / 2,
  ]);
}

/** `top` is the power of ten at the bright end of the scale. */
function paint(context: CanvasRenderingContext2D, layout: Layout, map: readonly Patch[], top: number): void {
  const view = fitted(layout);
  const [area, walls] = [new Path2D(), new Path2D()];
  for (const { geometry, placement } of layout.parts) {
    area.addPath(new Path2D(outlineData(geometry).area), view.multiply(matrixOf(placement)));
    walls.addPath(new Path2D(outlineData(geometry).walls), view.multiply(matrixOf(placement)));
  }
  context.clearRect(0, 0, WIDTH, HEIGHT);
  context.save();
  context.fillStyle = interpolateInferno(0);
  context.fill(area);
  context.clip(area);
  // Swollen cells go first, to fill the slivers along curved walls.
  for (const swell of [1.5, 0.55]) {
    map.forEach(({ cell, centres, differences }, element) => {
      context.setTransform(view.multiply(matrixOf(layout.elements[element].placement)));
      centres.forEach(([x, y], i) => {
        context.fillStyle = interpolateInferno(Math.max(0, 1 + (Math.log10(differences[i]) - top) / DECADES));
        context.fillRect(x - swell * cell[0], y - swell * cell[1], 2 * swell * cell[0], 2 * swell * cell[1]);
      });
    });
  }
  context.restore();
  context.strokeStyle = cssColour('--wall');
  context.lineWidth = 1.5;
  context.stroke(walls);
}

export function DifferenceMap({ design, map }: { design: Design; map: readonly Patch[] }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = useTheme((state) => state.theme);
  const worst = map.reduce(
    (most, { differences }) => differences.reduce((a, b) => Math.max(a, b), most),
    Number.EPSILON,
  );
  const top = Math.ceil(Math.log10(worst));
  useLayoutEffect(
    () => paint(canvas.current!.getContext('2d')!, layoutOf(design), map, top),
    [design, map, top, theme],
  );
  return (
    <figure className="stack">
      <canvas
        ref={canvas}
        className="verify-map"
        width={WIDTH}
        height={HEIGHT}
        role="img"
        aria-label="Map of the difference in velocity"
      />
      <figcaption className="verify-legend hint">
        <span>Difference in velocity, over the largest speed</span>
        <span className="verify-scale number" style={{ backgroundImage: GRADIENT }}>
          {Array.from({ length: DECADES + 1 }, (_, i) => (
            <span key={i}>1e{top - DECADES + i}</span>
          ))}
        </span>
      </figcaption>
    </figure>
  );
}
