import { drawingWarnings } from '../../src/design/checks/checks.ts';
import type { Layout } from '../../src/design/layout/types.ts';
import { layoutOf } from '../../src/design/layout/layout.ts';
import type { Design } from '../../src/design/types.ts';
import type { Point } from '../../src/geometry/point.ts';
import { estimateError } from '../../src/network/estimate/estimate.ts';
import { NodalSolver } from '../../src/network/circuit/nodal.ts';
import { partShear } from '../../src/analysis/readings/part-shear.ts';
import { modelOf } from '../../src/network/plans.ts';
import { type PointFlow, readPoints } from '../../src/analysis/readings/point-flow.ts';
import { type BoundedField, boundedField } from '../../src/network/field.ts';
import { resistorSolution } from '../../src/network/circuit/resistors.ts';
import type { NetworkSolution, PartShear } from '../../src/network/types.ts';
import { flowWarnings } from '../../src/network/wording/warnings.ts';
import type { PaintedNetwork } from '../../src/scene/joints.ts';
import { buildScene } from '../../src/scene/scene.ts';
import { traceStreamlines } from '../../src/scene/streamlines/streamlines.ts';
import type { PartResponse } from '../../src/stokes/types.ts';
import { applyDelta } from './delta.ts';
import { KitShelf, outlineOf, poolPictures } from './painted-bodies.ts';
import type { Frame, Reply, Request } from './messages.ts';
import { errorsOf, undrawnWarning } from './notices.ts';

const BLANK: Design = {
  fluid: { viscosity: 1, density: 1 },
  accuracy: 1,
  shapes: {},
  parts: [],
  boundary: {},
  probes: [],
  notes: [],
};
/** Streamlines keep up with a gesture in designs of up to this many elements; in larger ones they follow it. */
const LIVE_LINES = 400;
/** The worst ones. Every one that is sent costs the page's thread time in each frame. */
const MOST_CLOSE_JOINTS = 40;

const sameEntries = <Value>(a: ReadonlyMap<string, Value>, b: ReadonlyMap<string, Value>): boolean =>
  a.size === b.size && [...a].every(([key, value]) => b.get(key) === value);

/** Holds a design in a worker and answers each change to it with a frame. It never solves a part, so it is always quick. */
export class Engine {
  private design = BLANK;
  private readonly shelf = new KitShelf();
  private stale = true;
  /** What the last frame showed. */
  private network?: PaintedNetwork;
  private field?: BoundedField;
  private sent = { pictures: new Set<string>(), notices: '' };
  /** Where the last streamlines were looked for, if they still hold. */
  private traced: { around: Point; partial: boolean } | null = null;

  advance({ delta, deliveries, patient, linesAround, hurried }: Request): Reply {
    this.shelf.receive(deliveries);
    if (delta) this.design = applyDelta(this.design, delta);
    const layout = layoutOf(this.design);
    if (delta) this.shelf.stock(layout, modelOf(this.design));
    this.stale ||= delta !== null || deliveries.length > 0;
    const reply: Reply = { needs: this.shelf.needs() };
    if (patient && this.stale && reply.needs.some(({ draft }) => draft)) return { ...reply, withheld: true };
    if (this.stale) {
      reply.frame = this.frame(layout);
      reply.lines = this.traced = null;
      this.stale = false;
    }
    const linesHold = this.traced && (!this.traced.partial || String(this.traced.around) === String(linesAround));
    if (!linesAround || linesHold) return reply;
    if (layout.elements.length > LIVE_LINES && (hurried || reply.frame)) return { ...reply, unfinished: !hurried };
    const lines = traceStreamlines(this.network!, linesAround);
    this.traced = { around: linesAround, partial: lines.partial };
    return { ...reply, lines };
  }

  sample(points: readonly Point[]): (PointFlow | null)[] {
    return this.field ? readPoints(this.field, points) : points.map(() => null);
  }

  partShear(id: string): PartShear | undefined {
    const placed = this.field?.layout.parts.find(({ part }) => part.id === id);
    return placed && partShear(this.field!, placed);
  }

  resistors(): NetworkSolution {
    const { design, layout } = this.network ?? { design: BLANK, layout: layoutOf(BLANK) };
    return resistorSolution(design, layout);
  }

  private frame(layout: Layout): Frame {
    const before = this.network;
    const network = (this.network = this.solve(layout));
    const entries = [...this.shelf.entries.values()];
    const failed = new Map(
      entries.flatMap(({ body, failure }) => (failure === undefined ? [] : [[body.key, failure]])),
    );
    const pools = poolPictures(layout);
    const scene = buildScene(network, { pools, failed });
    const estimate = estimateError(network);
    this.field = boundedField(network, estimate);
    const frame: Frame = {
      solution: network.solution,
      estimate: { ...estimate, closeJoints: estimate.closeJoints.slice(0, MOST_CLOSE_JOINTS) },
      coarse: entries.some(({ kit }) => kit?.coarse),
      scene,
      pictures: [...new Set([...network.pictures, ...pools.values()])].filter(
        ({ key }) => !this.sent.pictures.has(key),
      ),
    };
    if (network.responses !== before?.responses) {
      frame.responses = new Map(
        [...network.responses].map(([key, response]) => [
          key,
          before?.responses.get(key) === response ? null : response,
        ]),
      );
    }
    const undrawn = entries.filter(({ kit }) => kit && !kit.coarse && kit.picture.flows === 0);
    const notices = {
      warnings: [
        ...drawingWarnings(layout),
        ...flowWarnings(network, estimate),
        ...undrawn.map(({ body }) => undrawnWarning(layout, body.key)),
      ],
      errors: errorsOf(network, failed),
    };
    const text = JSON.stringify(notices);
    if (text !== this.sent.notices) frame.notices = notices;
    this.sent = { pictures: new Set(scene.keys), notices: text };
    return frame;
  }

  private solve(layout: Layout): PaintedNetwork {
    const { design, network: before } = this;
    const kits = [...this.shelf.entries].flatMap(([key, { kit }]) => (kit ? [{ key, ...kit }] : []));
    let responses: ReadonlyMap<string, PartResponse> = new Map(kits.map(({ key, response }) => [key, response]));
    if (before && sameEntries(responses, before.responses)) responses = before.responses;
    const solver =
      layout === before?.layout && responses === before.responses ? before.solver : new NodalSolver(layout, responses);
    return {
      design,
      layout,
      responses,
      plans: new Map(kits.map(({ key, plan }) => [key, plan])),
      cores: new Map(kits.flatMap(({ core }) => (core ? [[core.key, core]] : []))),
      pictures: layout.elements.map(({ body }) => this.shelf.entries.get(body.key)!.kit?.picture ?? outlineOf(body)),
      solver,
      solution: solver.solve(design),
    };
  }
}
