import type { PlacedPart } from '../../../../design/layout/types.ts';
import { placePoint } from '../../../../geometry/placement.ts';
import { type Box, boxOf, type Point } from '../../../../geometry/point.ts';
import { useEditor } from '../../../state/editor.ts';
import { show } from '../../../state/feedback.ts';
import { NOTHING } from '../../../state/selection.ts';
import { boxAround, boxesMeet, encloses, partsIn, polygonOf } from '../../../state/spatial.ts';
import type { Drag, Pointer } from '../../tool.ts';

const holds = (box: Box, point: Point): boolean => boxesMeet(box, boxAround(point, 0));

/** Tests the part's walls and not its bounding box, which for a bent channel is mostly empty. */
function touches(box: Box, placed: PlacedPart): boolean {
  if (encloses(box, placed.box)) return true;
  return placed.geometry.segments.some(({ body, placement }) => {
    const points = polygonOf(body.region.outer).map((point) =>
      placePoint(placed.placement, placePoint(placement, point)),
    );
    return points.some((point, i) => boxesMeet(box, boxOf([point, points.at(i - 1)!])));
  });
}

export function boxSelectDrag(start: Pointer): Drag {
  const { design, layout, selection, select, beginGesture } = useEditor.getState();
  const kept = start.shift ? selection : NOTHING;
  beginGesture();
  return {
    move({ world }) {
      const marquee = boxOf([start.world, world]);
      const within = (points: readonly Point[], already: readonly number[]): number[] =>
        [...points.keys()].filter((index) => already.includes(index) || holds(marquee, points[index]));
      const touched = partsIn(layout, marquee).filter((placed) => touches(marquee, placed));
      show({ marquee });
      select({
        parts: new Set([...kept.parts, ...touched.map(({ part }) => part.id)]),
        notes: within(
          design.notes.map((note) => note.at),
          kept.notes,
        ),
        probes: within(design.probes, kept.probes),
      });
    },
  };
}
