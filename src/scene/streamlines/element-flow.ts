import { nextEdge } from '../../geometry/triangulation/delaunay.ts';
import { type Placement, placePoint } from '../../geometry/placement.ts';
import { distance, type Point } from '../../geometry/point.ts';
import { sectionArea } from '../../network/channel-flow.ts';
import { Field, FIELD_COUNT } from '../../bie/types.ts';
import { nodeValue } from '../mesh/node-values.ts';
import { type PaintedNetwork, weightsOf } from '../joints.ts';
import { stretched, tilePlacement } from '../tiles.ts';
import { type Topology, topologyOf } from './topology.ts';
import { type FieldMesh, NODE_TEXELS, type Picture, STATIONS } from '../types.ts';

/** A point of a streamline, in the world, with the speed there. */
export interface Crossing {
  at: Point;
  speed: number;
}

/** The flow through a µm of width at unit speed, which is the stream function's slope. */
export const flowPerSpeed = (depth: number | undefined): number => sectionArea(1, depth);

/** One element's stream function on its finest mesh. */
export class ElementFlow {
  readonly picture: Picture;
  readonly mesh: FieldMesh;
  readonly topology: Topology;
  readonly weights: Float64Array;
  readonly firstTerminal: number;
  readonly placement: Placement;
  private readonly stride: number;
  private readonly length: number;
  private readonly slopeUnit: number;
  private readonly steps: (Float64Array | undefined)[];

  constructor(network: PaintedNetwork, corrections: ReadonlyMap<number, Float64Array>, element: number) {
    const { layout } = network;
    this.picture = network.pictures[element];
    this.mesh = this.picture.meshes.at(-1)!;
    this.topology = topologyOf(this.mesh);
    this.weights = weightsOf(network, element);
    this.firstTerminal = layout.elements[element].firstTerminal;
    this.placement = tilePlacement(layout, this.firstTerminal);
    this.stride = 4 * (NODE_TEXELS + this.picture.flows);
    this.length = distance(this.placement.at, layout.terminals[this.firstTerminal + 1].centre);
    this.slopeUnit = flowPerSpeed(layout.elements[element].depth);
    this.steps = this.picture.ports.map((_, port) => corrections.get(this.firstTerminal + port));
  }

  /** The stream function at a node, without the corrections at joints. */
  ownStream(node: number): number {
    const { weights, mesh } = this;
    let sum = 0;
    for (let flow = 0; flow < weights.length; flow++) sum += weights[flow] * mesh.stream[node * weights.length + flow];
    return sum;
  }

  /** The stream function at a node, with the corrections that make it continuous across joints. */
  stream(node: number): number {
    const { texels } = this.mesh;
    const first = node * this.stride;
    // See `FieldMesh.texels`: float 2 is the node's station, 3 the correction's weight, and 6 the nearest port.
    const step = this.steps[texels[first + 6]];
    if (!step) return this.ownStream(node);
    const station = Math.min(Math.floor(texels[first + 2]), STATIONS - 2);
    const [left, right] = [
      step[station * FIELD_COUNT + Field.stream],
      step[(station + 1) * FIELD_COUNT + Field.stream],
    ];
    return this.ownStream(node) + texels[first + 3] * (left + (right - left) * (texels[first + 2] - station));
  }

  /** Where a half-edge has this value. The velocity gives the slope at both ends, so a cubic fits. */
  crossing(edge: number, level: number, streamAt: (node: number) => number): Crossing {
    const [from, to] = [
      this.endAt(this.mesh.triangles[edge], streamAt),
      this.endAt(this.mesh.triangles[nextEdge(edge)], streamAt),
    ];
    const dx = to.x - from.x;
    const dy = to.y - from.y;
    const rise = to.stream - from.stream;
    // Within these limits the cubic is monotonic (Fritsch and Carlson).
    const first = Math.max(0, Math.min(3, ((from.u * dy - from.v * dx) * this.slopeUnit) / rise));
    const last = Math.max(0, Math.min(3, ((to.u * dy - to.v * dx) * this.slopeUnit) / rise));
    const t = invertCubic((level - from.stream) / rise, first, last);
    const speed = (1 - t) * Math.sqrt(from.u ** 2 + from.v ** 2) + t * Math.sqrt(to.u ** 2 + to.v ** 2);
    return { at: placePoint(this.placement, [from.x + t * dx, from.y + t * dy]), speed };
  }

  private endAt(node: number, streamAt: (node: number) => number): Record<'x' | 'y' | 'u' | 'v' | 'stream', number> {
    const { mesh, weights, picture } = this;
    const x = mesh.texels[node * this.stride];
    return {
      x: picture.straightLength > 0 ? stretched(x, picture.straightLength, this.length) : x,
      y: mesh.texels[node * this.stride + 1],
      u: nodeValue(mesh, node, Field.u, weights),
      v: nodeValue(mesh, node, Field.v, weights),
      stream: streamAt(node),
    };
  }
}

/** Where the rising cubic from (0, 0) to (1, 1) with these end slopes reaches `target`. */
function invertCubic(target: number, first: number, last: number): number {
  let t = 0.5;
  for (let step = 0.25; step > 1e-4; step /= 2) {
    t += t * (first + t * (3 - 2 * first - last + t * (first + last - 2))) < target ? step : -step;
  }
  return t;
}
