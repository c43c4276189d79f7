import { type Camera, HOME_CAMERA, type Projection, type Viewport } from './camera.ts';

/** Chooses the camera for a canvas of a given size. */
export type Framing = (viewport: Viewport) => Camera;

/** The part of a store that pans and zooms. The canvas, the part editor and the import sheet each have one. */
export interface CameraState extends Projection {
  /** Applied again whenever the canvas is resized, until the user moves the camera. */
  framing: Framing | null;
  setCamera(camera: Camera): void;
  setFraming(framing: Framing): void;
  /** Ignores an empty size, which is what a hidden canvas measures. */
  setViewport(viewport: Viewport): void;
}

export interface CameraStore {
  getState(): CameraState;
}

const isEmpty = ({ width, height }: Viewport): boolean => width === 0 || height === 0;

export function createCameraState(set: (changes: Partial<CameraState>) => void, get: () => CameraState): CameraState {
  return {
    camera: HOME_CAMERA,
    viewport: { width: 0, height: 0 },
    framing: null,

    setCamera: (camera) => set({ camera, framing: null }),

    setFraming(framing) {
      const { camera, viewport } = get();
      set({ framing, camera: isEmpty(viewport) ? camera : framing(viewport) });
    },

    setViewport(viewport) {
      if (!isEmpty(viewport)) set({ viewport, camera: get().framing?.(viewport) ?? get().camera });
    },
  };
}
