import { parseDesign } from '../../design/read.ts';
import type { Design } from '../../design/types.ts';
import { degreesOf, placement, placeVector } from '../../geometry/placement.ts';
import { angleBetween, distance, type Point, scale, subtract } from '../../geometry/point.ts';
import { placePort, type Port } from '../../geometry/region.ts';
import type { Shapes } from '../../parts/fields.ts';
import { partGeometry } from '../../parts/geometry.ts';
import type { PartParams } from '../../parts/types.ts';

const tidy = (value: number): number => Number(value.toFixed(9));

/** Draws a design part by part, each joined to a port that is already there. */
export class Sketch {
  private readonly parts: object[] = [];
  private readonly ports = new Map<string, Port>();

  constructor(private readonly shapes: Shapes = {}) {}

  start(id: string, kind: string, params: PartParams = {}, at: Point = [0, 0], angle = 0, flip = false): this {
    this.parts.push({ id, kind, ...params, at: at.map(tidy), angle: tidy(angle), flip });
    const { ports } = partGeometry({ kind, params }, this.shapes);
    for (const port of ports) this.ports.set(`${id}.${port.name}`, placePort(placement(at, angle, flip), port));
    return this;
  }

  /** Adds the part whose port `own` (as `part.port`) meets `target`. */
  join(target: string, own: string, kind: string, params: PartParams = {}, flip = false): this {
    const [id, name] = own.split('.');
    const { centre, outward } = this.ports.get(target)!;
    const port = partGeometry({ kind, params }, this.shapes).ports.find((each) => each.name === name)!;
    const angle = (angleBetween(placeVector(placement([0, 0], 0, flip), port.outward), scale(outward, -1)) * 180) / Math.PI;
    return this.start(id, kind, params, subtract(centre, placeVector(placement([0, 0], angle, flip), port.centre)), angle, flip);
  }

  /** A straight between two ports that face each other. */
  span(id: string, from: string, to: string): this {
    const [{ centre, outward, width }, end] = [this.ports.get(from)!, this.ports.get(to)!];
    return this.start(id, 'straight', { width: tidy(width), length: tidy(distance(centre, end.centre)) }, centre, degreesOf(outward));
  }

  /** `fields` are the rest of the design file. */
  finish(fields: object): Design {
    return parseDesign({ runnel: 1, shapes: this.shapes, parts: this.parts, ...fields });
  }
}
