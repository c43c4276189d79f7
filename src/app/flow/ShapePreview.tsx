import { type ReactElement, useEffect, useEffectEvent, useMemo, useRef, useState } from 'react';
import { createStore, useStore } from 'zustand';
import { type LiveSolver, NO_RESULTS } from '../../../workers/live/live-solver.ts';
import type { PageApi } from '../../../workers/live/page-api.ts';
import { layoutOf } from '../../design/layout/layout.ts';
import type { Design } from '../../design/types.ts';
import type { Shape } from '../../geometry/regions/shape.ts';
import { InputError } from '../../base/errors.ts';
import { createLiveSolver } from '../state/results/solvers.ts';
import type { Projection } from '../state/camera.ts';
import { EMPTY_DESIGN } from '../state/document.ts';
import { DEFAULT_VIEW, type ViewSettings } from '../state/view.ts';
import { useTheme } from '../ui/theme.ts';
import { FieldView } from './FieldView.tsx';
import { frameOf, type FrameSource } from './frame/frame.ts';

export interface PreviewStatus {
  state: 'solving' | 'solved' | 'error';
  message?: string;
}

interface ShapePreviewProps {
  shape: Shape;
  depth?: number;
  projection: Projection;
  onStatus?(status: PreviewStatus): void;
}

const VIEW: ViewSettings = { ...DEFAULT_VIEW, streamlines: true };
const PART = {
  id: 'shape',
  kind: 'custom',
  at: [0, 0],
  angle: 0,
  flip: false,
  params: { shape: 'shape', scale: 1 },
} as const;

function designOf(shape: Shape, depth: number | undefined): Design {
  const boundary = Object.fromEntries(
    Object.keys(shape.ports).map((port, i) => [`${PART.id}.${port}`, { pressure: i === 0 ? 1 : 0 }]),
  );
  return { ...EMPTY_DESIGN, depth, shapes: { shape }, parts: [PART], boundary };
}

/** The flow through a shape that is being drawn, from its first port to the others. */
export function ShapePreview({ shape, depth, projection, onStatus }: ShapePreviewProps): ReactElement {
  const [store] = useState(() =>
    createStore(() => ({ results: NO_RESULTS, projection, fault: null as string | null })),
  );
  const solver = useRef<LiveSolver<PageApi>>(null);

  useEffect(() => store.setState({ projection }), [store, projection]);

  useEffect(() => {
    const made = (solver.current = createLiveSolver((results) => store.setState({ results })));
    return () => made.close();
  }, [store]);

  useEffect(() => {
    try {
      const design = designOf(shape, depth);
      solver.current!.submit(
        { design, layout: layoutOf(design), linesAround: [0, 0], hurried: true },
        store.getState().fault !== null,
      );
      store.setState({ fault: null });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      store.setState({ fault: error.message });
    }
  }, [store, shape, depth]);

  const state = useStore(store, ({ results, fault }) => (fault === null ? results.status : 'error'));
  const message = useStore(store, ({ results, fault }) => fault ?? results.errors[0]?.message);
  const report = useEffectEvent((status: PreviewStatus) => onStatus?.(status));
  useEffect(() => report({ state, message: state === 'error' ? message : undefined }), [state, message]);

  const source = useMemo<FrameSource>(
    () => ({
      current() {
        const { results, projection, fault } = store.getState();
        return frameOf(fault === null ? results : NO_RESULTS, {
          view: VIEW,
          projection,
          units: { pressure: 'Pa', stress: 'Pa' },
          theme: useTheme.getState().theme,
        });
      },
      subscribe: store.subscribe,
    }),
    [store],
  );
  return <FieldView source={source} />;
}
