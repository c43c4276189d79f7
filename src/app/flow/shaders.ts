import {
  NO_ANGLE,
  NODE_TEXELS,
  PortState,
  STATIONS,
  TEXTURE_WIDTH,
  TILE_TEXELS,
  TileState,
} from '../../scene/types.ts';
import { DECADES } from './scales.ts';

/** What the fragment shader colours by. */
export const Quantity = { none: 0, pressure: 1, speed: 2, vorticity: 3, floorShear: 4 } as const;

const HEAD = `#version 300 es
precision highp float;
precision highp int;
precision highp sampler2D;
uniform float pixelRatio;
`;

const VERTEX_HEAD = `${HEAD}
uniform float scale;
uniform vec2 halfView;
vec4 texel(sampler2D data, int i) { return texelFetch(data, ivec2(i % ${TEXTURE_WIDTH}, i / ${TEXTURE_WIDTH}), 0); }
`;

/** One instance is one tile. Its nodes' basis flows are summed here, with the tile's own flows as weights. See `Scene` and `FieldMesh`. */
export const TILE_VERTEX = `${VERTEX_HEAD}
layout(location = 0) in uint record;
uniform sampler2D tiles, nodes;
uniform int flows, quantity;
uniform bool stroking, shearBand, corrected;
uniform float straightLength, portWidth, typicalWidth, viscosity;
uniform vec4 centre;
out vec4 flow;
out float across;
flat out vec4 band;

vec4 flowAt(int node, int tile, vec4 place, vec4 port, float stretch) {
  vec4 sum = vec4(0);
  for (int k = 0; k < flows; k++) sum += texel(tiles, tile + ${TILE_TEXELS + 1} + k).x * texel(nodes, node + ${NODE_TEXELS} + k);
  sum.z *= stretch;
  if (corrected && port.y > 0. && place.w > 0.) {
    float station = min(floor(place.z), ${STATIONS - 2}.);
    int first = int(port.y) + int(station);
    sum += place.w * mix(texel(tiles, first), texel(tiles, first + 1), place.z - station);
  }
  return sum;
}

void main() {
  int tile = int(record);
  int node = (stroking ? gl_VertexID / 4 : gl_VertexID) * (${NODE_TEXELS} + flows);
  vec4 place = texel(nodes, node), edge = texel(nodes, node + 1);
  vec4 origin = texel(tiles, tile), axes = texel(tiles, tile + 1), level = texel(tiles, tile + 2);
  vec4 port = texel(tiles, tile + ${TILE_TEXELS} + int(edge.z));

  float x = place.x;
  float extra = axes.w - straightLength;
  if (straightLength > 0.) x = extra < 0. ? x * axes.w / straightLength : x + step(straightLength / 2., x) * extra;
  flow = flowAt(node, tile, place, port, place.x > 0. ? x / place.x : 1.);
  flow.z = level.x + viscosity * flow.z;
  flow.w *= axes.z;
  if (quantity == ${Quantity.floorShear}) flow.xy *= viscosity * texel(nodes, node + 2).x;

  vec2 pixels = vec2(x, place.y) * scale;
  vec2 outward = edge.w < ${NO_ANGLE}. ? vec2(cos(edge.w), sin(edge.w)) : vec2(0);
  bool joined = port.z == ${PortState.joined}.;
  // Joined ports agree only within a thousandth of their width, so they overlap by that much.
  if (joined) pixels += outward * (0.0005 * portWidth * scale + (stroking ? 0. : 0.25));

  across = 0.;
  band = vec4(-1, 1, 0, level.y);
  if (stroking) {
    bool cap = (gl_VertexID & 2) != 0, open = cap && port.z != ${PortState.closed}.;
    float size = typicalWidth * scale / pixelRatio;
    // The walls of a channel a few pixels wide would hide it, so they thin out and take the fluid's colour.
    float thickness = shearBand ? clamp(size / 4., 1., 6.) : mix(0.2, 1.25, smoothstep(2., 18., size));
    band.xyz = open ? vec3(-0.5, 0.1, 0) : vec3(-0.3, thickness * pixelRatio, shearBand ? 1. : smoothstep(2., 9., size));
    across = (gl_VertexID & 1) == 0 ? band.x - 0.5 : band.y + 0.5;
    if (!(cap && joined)) pixels += across * (cap ? outward + (open ? vec2(0) : edge.xy) : edge.xy);
  }

  pixels.y *= axes.z;
  // The origin and the view's centre each come as two floats, and the large halves cancel exactly.
  vec2 offset = ((origin.xy - centre.xy) + (origin.zw - centre.zw)) * scale;
  gl_Position = vec4((offset + mat2(axes.x, axes.y, -axes.y, axes.x) * pixels) / halfView, 0, 1);
}`;

export const TILE_FRAGMENT = `${HEAD}
uniform sampler2D ramps;
uniform bool stroking, shearBand, logarithmic;
uniform int quantity;
uniform vec2 gains;
uniform vec3 fluidColour, wallColour, failedColour;
in vec4 flow;
in float across;
flat in vec4 band;
out vec4 colour;

float eased(float size) { return logarithmic ? max(0., 1. + log2(max(size, 1e-20)) / ${(DECADES * Math.log2(10)).toFixed(6)}) : size; }

vec3 ramp(float t, float row) { return textureLod(ramps, vec2((0.5 + 255. * clamp(t, 0., 1.)) / 256., row), 0.).rgb; }

vec3 heat() {
  if (band.w == ${TileState.failed}.) return failedColour;
  if (band.w == ${TileState.plain}. || quantity == ${Quantity.none}) return fluidColour;
  if (quantity == ${Quantity.pressure}) return ramp(flow.z * gains.x, 0.25);
  if (quantity != ${Quantity.vorticity}) return ramp(eased(length(flow.xy * gains.x)), 0.25);
  return ramp(0.5 + 0.5 * sign(flow.w) * eased(abs(flow.w) * gains.x), 0.25);
}

void main() {
  colour = vec4(heat(), 1);
  if (!stroking) return;
  vec3 ink = shearBand && band.w == ${TileState.solved}. ? ramp(eased(abs(flow.w) * gains.y), 0.75) : wallColour;
  // A hairline parts the band of shear from the heatmap beside it.
  if (shearBand && band.y > 2.5 * pixelRatio) ink = mix(wallColour, ink, clamp(across - 0.7 * pixelRatio + 0.5, 0., 1.));
  colour = vec4(mix(colour.rgb, ink, band.z), 1) * clamp(min(across - band.x, band.y - across) + 0.5, 0., 1.);
}`;

/** In CSS pixels: a streamline fades in as the room beside it grows through this range. */
const LINE_ROOM = [3, 3.6];
const LINE_REACH = 1.75;

/** One strip through every line, two vertices to a point. See `Streamlines`. */
export const LINE_VERTEX = `${VERTEX_HEAD}
uniform sampler2D points;
uniform int last;
uniform vec2 offset;
out float across, strength;

void main() {
  int i = gl_VertexID / 2;
  vec4 point = texel(points, i);
  vec2 along = texel(points, min(i + 1, last)).xy - texel(points, max(i - 1, 0)).xy;
  strength = smoothstep(${LINE_ROOM[0].toFixed(1)}, ${LINE_ROOM[1].toFixed(1)}, point.z * scale / pixelRatio);
  across = strength > 0. ? ((gl_VertexID & 1) == 0 ? -1. : 1.) * (${LINE_REACH} * pixelRatio) : 0.;
  vec2 normal = vec2(-along.y, along.x) / max(length(along), 1e-12);
  gl_Position = vec4(((point.xy + offset) * scale + across * normal) / halfView, 0, 1);
}`;

export const LINE_FRAGMENT = `${HEAD}
uniform vec4 ink, halo;
in float across, strength;
out vec4 colour;

void main() {
  vec4 core = vec4(ink.rgb, 1) * ink.a * clamp(0.55 * pixelRatio + 0.5 - abs(across), 0., 1.);
  vec4 shade = vec4(halo.rgb, 1) * halo.a * clamp(${LINE_REACH} - abs(across) / pixelRatio, 0., 1.);
  colour = strength * (core + (1. - core.a) * shade);
}`;
