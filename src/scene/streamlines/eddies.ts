import { nextEdge } from '../../geometry/triangulation/delaunay.ts';
import { mix } from '../../geometry/point.ts';
import type { Crossing, ElementFlow } from './element-flow.ts';
import { followContour } from './trace.ts';

/**
 * The loops drawn in each eddy, as fractions of the way from its edge to its centre, in the order in which they appear
 * on zooming in.
 */
const LOOPS = [0.3, 0.04, 0.75];
/** Fewer nodes than this are a ripple of the solver's error, not an eddy. */
const LEAST_NODES = 6;

/**
 * A node that `flood` reached: the half-edge that led there, and its stream function, signed so that the eddy is a
 * hill.
 */
interface Reached {
  edge: number;
  height: number;
}

/**
 * A flood fill from an eddy's centre, the summit. It goes always to the highest node in reach, until it meets the
 * boundary or a higher summit.
 */
function flood({ mesh, topology }: ElementFlow, summit: number, heightAt: (node: number) => number): Reached[] {
  const seen = new Set([summit]);
  const [frontier, reached]: Reached[][] = [[], []];
  for (let node = summit; !topology.onBoundary[node] && heightAt(node) <= heightAt(summit);) {
    for (const edge of topology.leaving[node]) {
      const neighbour = mesh.triangles[nextEdge(edge)];
      if (!seen.has(neighbour)) frontier.push({ edge, height: heightAt(neighbour) });
      seen.add(neighbour);
    }
    const highest = frontier.reduce((best, { height }, i) => (height > frontier[best].height ? i : best), 0);
    reached.push(...frontier.splice(highest, 1));
    node = mesh.triangles[nextEdge(reached.at(-1)!.edge)];
  }
  return reached;
}

/** Rounds a loop's corners by Chaikin's rule, since a loop near an eddy's centre crosses only a few triangles. */
const rounded = (loop: readonly Crossing[]): Crossing[] =>
  loop.flatMap(({ at, speed }, i) =>
    [loop.at(i - 1)!, loop[(i + 1) % loop.length]].map((other) => ({ at: mix(at, other.at, 0.25), speed })),
  );

/**
 * Closed streamlines around each extreme of the stream function, by eddy, in the direction of the flow.
 * Each eddy sets its own levels, so it shows however weak it is, as long as it carries more than `noise`.
 */
export function eddyLoops(flow: ElementFlow, noise: number): Crossing[][][] {
  const { triangles } = flow.mesh;
  const { onBoundary, twins } = flow.topology;
  const stream = Float64Array.from(onBoundary, (_, node) => flow.ownStream(node));
  const [hasHigher, hasLower] = [onBoundary.slice(), onBoundary.slice()];
  for (let edge = 0; edge < triangles.length; edge++) {
    const [node, neighbour] = [triangles[edge], triangles[nextEdge(edge)]];
    // Symmetry can make two nodes exactly level, and one of them must still count as the summit.
    if ((stream[neighbour] - stream[node] || neighbour - node) > 0) hasHigher[node] = 1;
    else hasLower[node] = 1;
  }
  const eddies: Crossing[][][] = [];
  stream.forEach((value, summit) => {
    if (hasHigher[summit] && hasLower[summit]) return;
    const sign = hasHigher[summit] ? -1 : 1;
    const reached = flood(flow, summit, (node) => sign * stream[node]);
    const rim = reached.reduce((lowest, { height }) => Math.min(lowest, height), Infinity);
    const strength = sign * value - rim;
    if (reached.length < LEAST_NODES || !(strength > noise)) return;
    const loops = LOOPS.map((fraction) => {
      const height = rim + fraction * strength;
      const { edge } = reached.find((node) => node.height < height)!;
      const points: Crossing[] = [];
      // The flow keeps the higher stream function on its left.
      followContour(
        { flow, edge: sign > 0 ? edge : twins[edge], level: sign * height },
        (node) => stream[node],
        points,
      );
      const loop = rounded(points);
      return [...loop, loop[0]];
    });
    eddies.push(loops);
  });
  return eddies;
}
