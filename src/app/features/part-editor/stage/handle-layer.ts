import type { Layer } from 'konva/lib/Layer';
import type { Point } from '../../../../geometry/point.ts';
import { shapesNear } from '../../../viewport/drawing/hit-test.ts';
import type { ViewportPointer } from '../../../viewport/pointer.ts';
import { type Draft, type Item, itemKey } from '../draft/draft.ts';
import { edgeNear, itemNear } from '../draft/picking.ts';
import type { PartEditorStore } from '../store.ts';
import { reachOf } from './pointer.ts';

/** In pixels: a vertex's radius, and half the width in which an edge is hit. */
export const HANDLE_RADIUS = 4;

/** Vertices and pillars. With more, a Konva shape for each would slow a drag down. */
const MOST_SHAPES = 32;

/** A port is marked from further off, since only edges can be hit. */
const PORT_REACH = 1.5;

const PRIORITY: Item['kind'][] = ['vertex', 'pillar', 'edge'];

/** In a crowded draft only the hovered and the selected item are Konva shapes, and items are found by distance. */
export const isCrowded = ({ rings, pillars }: Draft): boolean =>
  rings.reduce((count, ring) => count + ring.length, pillars.length) > MOST_SHAPES;

/** The item that the present tool would act on. */
export function itemAt(layer: Layer, store: PartEditorStore, pointer: ViewportPointer): Item | undefined {
  const { draft, tool, camera } = store.getState();
  if (tool !== 'select' && tool !== 'port') return undefined;
  const reach = reachOf(pointer) * (tool === 'port' ? PORT_REACH : 1);
  if (isCrowded(draft)) {
    return tool === 'port'
      ? edgeNear({ ...draft, rings: draft.rings.slice(0, 1) }, pointer.world, reach / camera.scale)
      : itemNear(draft, pointer.world, reach / camera.scale);
  }
  return shapesNear(layer, pointer.screen, reach - HANDLE_RADIUS)
    .map((shape): Item => shape.getAttr('item'))
    .sort((a, b) => PRIORITY.indexOf(a.kind) - PRIORITY.indexOf(b.kind))[0];
}

/** Has Konva drag the item's handle, and reports where the pointer is after each move. Returns how to end the drag. */
export function dragHandle(layer: Layer, item: Item, onMove: (screen: Point, event: MouseEvent) => void): () => void {
  const handle = layer.findOne(`#${itemKey(item)}`)!;
  // The handle is placed by the edited draft, which snaps to the grid, and not by Konva.
  handle.dragBoundFunc(() => handle.absolutePosition());
  handle.on('dragmove.edit', ({ evt }) => {
    const { x, y } = layer.getStage().getPointerPosition()!;
    onMove([x, y], evt);
  });
  handle.startDrag();
  return () => {
    handle.off('.edit');
    handle.stopDrag();
  };
}
