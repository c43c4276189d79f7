import { parseDesign } from '../../../src/design/file/read.ts';
import { solveNetwork } from '../../../src/analysis/report.ts';
import { straightBody } from '../../../src/parts/building/body.ts';
import { STRAIGHT_LENGTH } from '../../../src/scene/mesh/mesh.ts';
import { paintPart, paintStraight } from '../../../src/scene/picture.ts';
import { LINE_STRIDE } from '../../../src/scene/types.ts';
import { planPart } from '../../../src/stokes/core/plan.ts';

/** A design file's JSON, solved, with a picture for each element. */
export async function painted(json) {
  const network = await solveNetwork(parseDesign({ runnel: 1, ...json }));
  const pictures = network.layout.elements.map(({ key, body: { ports } }) => {
    const plan = network.plans.get(key);
    if (plan.task) return paintPart(key, plan, network.cores.get(plan.task.key), false);
    return paintStraight(
      key,
      planPart(straightBody(ports[0].width, STRAIGHT_LENGTH * ports[0].width).region, plan.model),
    );
  });
  return { ...network, pictures };
}

/** Streamlines as lists of points in the world. */
export function linesOf({ count, texels, origin, durations }) {
  const lines = [];
  for (let point = 1; point < count; point++) {
    const [x, y, room, inlet] = texels.subarray(point * LINE_STRIDE);
    if (room === 0) continue;
    if (texels[(point - 1) * LINE_STRIDE + 2] === 0) lines.push({ points: [], inlet, duration: durations[point] });
    lines.at(-1).points.push([x + origin[0], y + origin[1]]);
  }
  return lines;
}
