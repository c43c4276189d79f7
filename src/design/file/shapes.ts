import type { Hole, Shape, Vertex } from '../../geometry/regions/shape.ts';
import { InputError } from '../../base/errors.ts';
import { customBody } from '../../parts/library/custom.ts';
import { checkLimit, LIMITS } from '../limits.ts';
import {
  readCoordinate,
  readList,
  readName,
  readObject,
  readPoint,
  readQuantity,
  readRecord,
  wrong,
} from './values.ts';

function readVertex(value: unknown, place: string): Vertex {
  if (Array.isArray(value)) {
    if (value.length !== 2 && value.length !== 3) throw wrong(place, '[x, y] or [x, y, radius]', value);
    const at = readPoint(value.slice(0, 2), place);
    return value.length === 2 ? at : [...at, readCoordinate(value[2], `${place}: radius`)];
  }
  if (typeof value !== 'object' || value === null) throw wrong(place, '[x, y] or [x, y, radius]', value);
  const { at, smooth, bulge } = readObject(value, place, ['at', 'smooth', 'bulge']);
  const point = readPoint(at, `${place}: at`);
  if ((smooth === undefined) === (bulge === undefined))
    throw new InputError(`${place} must have either smooth or bulge.`);
  if (bulge === undefined) return { at: point, smooth: readCoordinate(smooth, `${place}: smooth`) };
  return { at: point, bulge: readQuantity(bulge, `${place}: bulge`, 'number') };
}

const readOutline = (value: unknown, place: string): Vertex[] =>
  readList(value, `${place}: outline`, LIMITS.shapeVertices, (vertex, i) =>
    readVertex(vertex, `${place}: vertex ${i}`),
  );

function readHole(value: unknown, place: string): Hole {
  const { circle, outline } = readObject(value, place, ['circle', 'outline']);
  if ((circle === undefined) === (outline === undefined))
    throw new InputError(`${place} must have either a circle or an outline.`);
  if (circle === undefined) return { outline: readOutline(outline, place) };
  if (!Array.isArray(circle) || circle.length !== 3) throw wrong(`${place}: circle`, '[x, y, radius]', circle);
  return { circle: [...readPoint(circle.slice(0, 2), place), readCoordinate(circle[2], `${place}: radius`)] };
}

function readEdge(value: unknown, place: string): number {
  const edge = readQuantity(value, place, 'number');
  if (!Number.isInteger(edge) || edge < 0) throw wrong(place, 'the number of an edge, from 0', value);
  return edge;
}

const vertexCount = ({ outline, holes = [] }: Shape): number =>
  holes.reduce((sum, hole) => sum + ('outline' in hole ? hole.outline.length : 2), outline.length);

function readShape(value: unknown, name: string): Shape {
  const place = `Shape "${readName(name, "A shape's name")}"`;
  const json = readObject(value, place, ['outline', 'ports', 'holes']);
  const outline = readOutline(json.outline, place);
  const ports = readRecord(json.ports, `${place}: ports`, (edge, port) =>
    readEdge(edge, `${place}: port "${readName(port, `${place}: a port's name`)}"`),
  );
  const holes = readList(json.holes ?? [], `${place}: holes`, LIMITS.shapeVertices, (hole, i) =>
    readHole(hole, `${place}: hole ${i}`),
  );
  const shape = json.holes === undefined ? { outline, ports } : { outline, ports, holes };
  checkLimit(vertexCount(shape), LIMITS.shapeVertices, `vertices in shape "${name}"`);
  return shape;
}

/** Shapes that no part uses are checked too, since the palette offers them. */
export function readShapes(value: unknown): Record<string, Shape> {
  const shapes = readRecord(value, 'shapes', readShape);
  checkLimit(
    Object.values(shapes).reduce((sum, shape) => sum + vertexCount(shape), 0),
    LIMITS.vertices,
    'vertices',
  );
  for (const name of Object.keys(shapes)) customBody(shapes, name);
  return shapes;
}
