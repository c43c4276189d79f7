import type { CSSProperties } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { Point } from '../../../geometry/point.ts';
import { type Projection, toScreen } from '../../state/camera.ts';
import { useEditor } from '../../state/editor.ts';
import type { Scene } from '../targets.ts';

export const useProjection = (): Projection => useEditor(useShallow(({ camera, viewport }) => ({ camera, viewport })));

export const useScene = (): Scene =>
  useEditor(
    useShallow(({ design, layout, selection, camera, viewport }) => ({ design, layout, selection, camera, viewport })),
  );

/** Puts an element's corner on a point of the drawing. */
export function pinnedAt(projection: Projection, at: Point): CSSProperties {
  const [x, y] = toScreen(projection, at);
  return { translate: `${Math.round(x)}px ${Math.round(y)}px` };
}
