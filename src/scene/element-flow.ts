import { nextEdge } from '../geometry/delaunay.ts';
import { type Placement, placePoint } from '../geometry/placement.ts';
import { distance, mix, type Point } from '../geometry/point.ts';
import { Field, FIELD_COUNT } from '../stokes/types.ts';
import { nodeSpeed, nodeValue } from './field-mesh.ts';
import { type PaintedNetwork, weightsOf } from './joints.ts';
import { stretched, tilePlacement } from './tiles.ts';
import { type Topology, topologyOf } from './topology.ts';
import { type FieldMesh, NODE_TEXELS, type Picture, STATIONS } from './types.ts';

/** A point of a streamline, in the world, with the speed there. */
export interface Crossing {
  at: Point;
  speed: number;
}

const METRES_PER_MICRON = 1e-6;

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
  /** The stream function's slope, per µm, for unit velocity. */
  private readonly slopeUnit: number;
  private readonly steps: (Float64Array | undefined)[];

  constructor(network: PaintedNetwork, corrections: ReadonlyMap<number, Float64Array>, element: number) {
    const { layout, design } = network;
    this.picture = network.pictures[element];
    this.mesh = this.picture.meshes.at(-1)!;
    this.topology = topologyOf(this.mesh);
    this.weights = weightsOf(network, element);
    this.firstTerminal = layout.elements[element].firstTerminal;
    this.placement = tilePlacement(layout, this.firstTerminal);
    this.stride = 4 * (NODE_TEXELS + this.picture.flows);
    this.length = distance(this.placement.at, layout.terminals[this.firstTerminal + 1].centre);
    this.slopeUnit = METRES_PER_MICRON * (design.depth === undefined ? 1 : design.depth * METRES_PER_MICRON);
    this.steps = this.picture.ports.map((_, port) => corrections.get(this.firstTerminal + port));
  }

  /** As the element has it alone. */
  ownStream(node: number): number {
    const { weights, mesh } = this;
    let sum = 0;
    for (let flow = 0; flow < weights.length; flow++) sum += weights[flow] * mesh.stream[node * weights.length + flow];
    return sum;
  }

  /** With its neighbours' tails, which make it continuous across joints. */
  stream(node: number): number {
    const { texels } = this.mesh;
    const first = node * this.stride;
    const step = this.steps[texels[first + 6]];
    if (!step) return this.ownStream(node);
    const station = Math.min(Math.floor(texels[first + 2]), STATIONS - 2);
    const [left, right] = [step[station * FIELD_COUNT + Field.stream], step[(station + 1) * FIELD_COUNT + Field.stream]];
    return this.ownStream(node) + texels[first + 3] * (left + (right - left) * (texels[first + 2] - station));
  }

  position(node: number): Point {
    const { texels } = this.mesh;
    const { straightLength } = this.picture;
    const x = texels[node * this.stride];
    return [straightLength > 0 ? stretched(x, straightLength, this.length) : x, texels[node * this.stride + 1]];
  }

  /** Where a half-edge has this value. The velocity gives the slope at both ends, so a cubic fits. */
  crossing(edge: number, level: number, streamAt: (node: number) => number): Crossing {
    const { mesh, weights } = this;
    const [a, b] = [mesh.triangles[edge], mesh.triangles[nextEdge(edge)]];
    const [from, to] = [this.position(a), this.position(b)];
    const [start, rise] = [streamAt(a), streamAt(b) - streamAt(a)];
    const slopeAt = (node: number): number => {
      const slope = nodeValue(mesh, node, Field.u, weights) * (to[1] - from[1]) - nodeValue(mesh, node, Field.v, weights) * (to[0] - from[0]);
      // Within these limits the cubic is monotonic (Fritsch and Carlson).
      return Math.max(0, Math.min(3, (slope * this.slopeUnit) / rise));
    };
    const t = invertCubic((level - start) / rise, slopeAt(a), slopeAt(b));
    const speed = (1 - t) * nodeSpeed(mesh, a, weights) + t * nodeSpeed(mesh, b, weights);
    return { at: placePoint(this.placement, mix(from, to, t)), speed };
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
