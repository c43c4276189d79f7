const at = ([x, y], code = 10) => [code, x, code + 10, y];

export const entity = (type, ...groups) => [0, type, ...groups];
export const on = (layer, entities) => entities.map((each) => [...each.slice(0, 2), 8, layer, ...each.slice(2)]);
export const line = (from, to) => entity('LINE', ...at(from), ...at(to, 11));
export const arc = (centre, radius, start, end, ...more) =>
  entity('ARC', ...at(centre), 40, radius, 50, start, 51, end, ...more);
export const circle = (centre, radius) => entity('CIRCLE', ...at(centre), 40, radius);
export const insert = (name, point, ...more) => entity('INSERT', 2, name, ...at(point), ...more);
export const block = (name, entities, base = [0, 0]) => [
  ...entity('BLOCK', 2, name, ...at(base)),
  ...entities.flat(),
  0,
  'ENDBLK',
];

/** A vertex is [x, y] or [x, y, bulge]. */
const vertex = ([x, y, bulge = 0]) => [...at([x, y]), ...(bulge ? [42, bulge] : [])];
export const polygon = (vertices) => entity('LWPOLYLINE', 90, vertices.length, 70, 1, ...vertices.flatMap(vertex));
export const centreLine = (vertices, width, closed = 0) =>
  entity('LWPOLYLINE', 90, vertices.length, 70, closed, 43, width, ...vertices.flatMap(vertex));
export const heavyPolygon = (vertices) => [
  ...entity('POLYLINE', 66, 1, 70, 1, ...at([0, 0])),
  ...vertices.flatMap((each) => entity('VERTEX', ...vertex(each))),
  ...entity('SEQEND'),
];

export const corners = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];
export const rectangle = (x0, y0, x1, y1) => polygon(corners(x0, y0, x1, y1));
export const looseLines = (points) => points.map((point, i) => line(point, points[(i + 1) % points.length]));

/** The vertices of `count` facets of a circle, from one angle in degrees to another. */
export const facets = ([x, y], radius, start, end, count) =>
  Array.from({ length: count + 1 }, (_, i) => ((start + ((end - start) * i) / count) * Math.PI) / 180).map((angle) => [
    x + radius * Math.cos(angle),
    y + radius * Math.sin(angle),
  ]);

const section = (name, groups) => [0, 'SECTION', 2, name, ...groups.flat(), 0, 'ENDSEC'];

export function dxfGroups(entities, { blocks = [], header = [], tables = [] } = {}) {
  return [
    ...section('HEADER', header),
    ...section('TABLES', tables),
    ...section('BLOCKS', blocks),
    ...section('ENTITIES', entities),
    0,
    'EOF',
  ];
}

export const dxf = (entities, sections?) => `${dxfGroups(entities, sections).join('\n')}\n`;
