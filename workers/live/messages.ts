import type { Warning } from '../../src/design/types.ts';
import type { Point } from '../../src/geometry/point.ts';
import type { ErrorEstimate, NetworkSolution } from '../../src/network/types.ts';
import type { Picture, Scene, Streamlines } from '../../src/scene/types.ts';
import type { CoreSolution, PartPlan, PartResponse } from '../../src/stokes/types.ts';
import type { Delta } from './delta.ts';

/** A solved body: all that the network and the heatmap need of it. */
export interface PaintedBody {
  plan: PartPlan;
  core: CoreSolution | null;
  response: PartResponse;
  picture: Picture;
  coarse: boolean;
}

/** A body that is not yet solved at full accuracy. `key` covers the body, the depth and the accuracy. */
export interface Need {
  key: string;
  plan: PartPlan;
  /** The plan of a rough solve to show meanwhile, unless it already has one. */
  draft: PartPlan | null;
}

export type Delivery = { key: string; painted: PaintedBody } | { key: string; failure: string };

export interface Request {
  delta: Delta | null;
  /** The page shows no answer, so send one even if nothing has changed. */
  needsFrame: boolean;
  deliveries: Delivery[];
  /** Send no frame while some body has not even a draft, so that the last picture stays up until it has. */
  awaitDrafts: boolean;
  /** The middle of the view, if streamlines are wanted. */
  linesAround: Point | null;
  /** In the midst of a gesture: put off what is slow. */
  hurried: boolean;
}

/** An answer. Whatever is optional or partial in it is as in the frame before. */
export interface Frame {
  solution: NetworkSolution;
  estimate: ErrorEstimate;
  coarse: boolean;
  notices?: { warnings: Warning[]; errors: Warning[] };
  /** By element key, with null for one that is unchanged. */
  responses?: Map<string, PartResponse | null>;
  scene: Scene;
  /** The scene's pictures that are new. */
  pictures: Picture[];
}

export interface Reply {
  needs: Need[];
  /** The answer has changed, but no frame was sent because of `awaitDrafts`. */
  withheld?: boolean;
  frame?: Frame;
  /** Absent if the last ones still hold. */
  lines?: Streamlines | null;
  /** Streamlines were put off so as not to hold up the frame: ask again. */
  unfinished?: boolean;
}
