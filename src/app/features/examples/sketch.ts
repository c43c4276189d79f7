import { attachPart } from '../../../design/edits/snap.ts';
import { tidySize } from '../../../design/edits/tidy.ts';
import { openPort } from '../../../design/edits/neighbours.ts';
import { parseDesign } from '../../../design/file/read.ts';
import type { Design, Part } from '../../../design/types.ts';
import { designToJson } from '../../../design/file/write.ts';
import { distance } from '../../../geometry/point.ts';
import type { Shapes } from '../../../parts/fields.ts';
import { completeParams } from '../../../parts/kinds.ts';
import type { PartParams } from '../../../parts/types.ts';

type Pose = Partial<Pick<Part, 'at' | 'angle' | 'flip'>>;

const partOf = (id: string, kind: string, params: PartParams, pose: Pose): Part => ({
  ...{ id, kind, params: completeParams(kind, params), at: [0, 0], angle: 0, flip: false },
  ...pose,
});

/** Draws a design part by part, each joined to a port that is already there. */
export class Sketch {
  private design: Design;

  constructor(shapes: Shapes = {}) {
    this.design = parseDesign({ runnel: 1, parts: [], shapes });
  }

  start(id: string, kind: string, params: PartParams = {}, pose: Pose = {}): this {
    return this.add(partOf(id, kind, params, pose));
  }

  /** Adds the part whose port `own` (as `part.port`) meets `target`. */
  join(target: string, own: string, kind: string, params: PartParams = {}, pose: Pick<Pose, 'flip'> = {}): this {
    const [id, port] = own.split('.');
    return this.add(attachPart(this.design, partOf(id, kind, params, pose), target, port));
  }

  /** Closes a loop between two ports that face each other, with a channel that stretches when the loop is edited. */
  span(id: string, from: string, to: string): this {
    const length = tidySize(distance(openPort(this.design, from).centre, openPort(this.design, to).centre));
    return this.join(from, `${id}.in`, 'route', { path: [[length, 0]] });
  }

  /** `fields` are the rest of the design file. */
  finish(fields: object): Design {
    return parseDesign({ ...designToJson(this.design), ...fields });
  }

  private add(part: Part): this {
    this.design = { ...this.design, parts: [...this.design.parts, part] };
    return this;
  }
}
