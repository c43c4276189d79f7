import { NO_QUANTITY, NODE_VALUES_GLSL, RAMP_PLACE_GLSL } from '../../../scene/heatmap/shader.ts';
import { NO_ANGLE, NODE_TEXELS, PortState, TEXTURE_WIDTH, TILE_TEXELS, TileState } from '../../../scene/types.ts';

/** Where to sample the texture of ramps: the middles of its two rows. */
const RampRow = { heatmap: 0.25, wallShear: 0.75 } as const;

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

/**
 * One instance is one tile: see `Scene` and `FieldMesh`. It runs once for the fluid, and once `stroking` for the walls.
 * `across` is the distance in pixels out from the wall. `band` holds the stroke's inner and outer edge in that measure,
 * its opacity over the fluid's colour, and the `TileState`.
 */
export const TILE_VERTEX = `${VERTEX_HEAD}${NODE_VALUES_GLSL}
layout(location = 0) in uint record;
uniform bool stroking, shearBand;
uniform float straightLength, portWidth, typicalWidth;
uniform vec4 centre;
out vec2 value;
out float wallShear, across;
flat out vec4 band;

void main() {
  int tile = int(record);
  int node = (stroking ? gl_VertexID / 4 : gl_VertexID) * (${NODE_TEXELS} + flows);
  vec4 place = texel(nodes, node), edge = texel(nodes, node + 1);
  vec4 origin = texel(tiles, tile), axes = texel(tiles, tile + 1), level = texel(tiles, tile + 2);
  vec4 port = texel(tiles, tile + ${TILE_TEXELS} + int(edge.z));

  // All straights of one width share a mesh, which is stretched to this one's length.
  float x = place.x;
  float extra = axes.w - straightLength;
  if (straightLength > 0.) x = extra < 0. ? x * axes.w / straightLength : x + step(straightLength / 2., x) * extra;
  Flow flow = flowAt(node, tile, place, port, place.x > 0. ? x / place.x : 1., axes.z, level.x);
  value = heatmapValue(flow);
  wallShear = wallShearValue(flow);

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

export const TILE_FRAGMENT = `${HEAD}${RAMP_PLACE_GLSL}
uniform sampler2D ramps;
uniform bool stroking, shearBand;
uniform int quantity;
uniform vec2 gains;
uniform vec3 fluidColour, wallColour, failedColour;
in vec2 value;
in float wallShear, across;
flat in vec4 band;
out vec4 colour;

vec3 ramp(float t, float row) { return textureLod(ramps, vec2((0.5 + 255. * clamp(t, 0., 1.)) / 256., row), 0.).rgb; }

vec3 fill() {
  if (band.w == ${TileState.failed}.) return failedColour;
  if (band.w == ${TileState.plain}. || quantity == ${NO_QUANTITY}) return fluidColour;
  return ramp(heatmapPlace(value * gains.x), ${RampRow.heatmap});
}

void main() {
  colour = vec4(fill(), 1);
  if (!stroking) return;
  vec3 ink = shearBand && band.w == ${TileState.solved}. ? ramp(magnitudePlace(abs(wallShear) * gains.y), ${RampRow.wallShear}) : wallColour;
  // A hairline separates the band of shear from the heatmap beside it.
  if (shearBand && band.y > 2.5 * pixelRatio) ink = mix(wallColour, ink, clamp(across - 0.7 * pixelRatio + 0.5, 0., 1.));
  colour = vec4(mix(colour.rgb, ink, band.z), 1) * clamp(min(across - band.x, band.y - across) + 0.5, 0., 1.);
}`;

/** In CSS pixels: a streamline fades in as the room beside it grows through this range. */
const LINE_ROOM = [3, 3.6];
/** In CSS pixels: half the width of a streamline with its halo. */
const LINE_HALF_WIDTH = 1.75;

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
  across = strength > 0. ? ((gl_VertexID & 1) == 0 ? -1. : 1.) * (${LINE_HALF_WIDTH} * pixelRatio) : 0.;
  vec2 normal = vec2(-along.y, along.x) / max(length(along), 1e-12);
  gl_Position = vec4(((point.xy + offset) * scale + across * normal) / halfView, 0, 1);
}`;

export const LINE_FRAGMENT = `${HEAD}
uniform vec4 ink, halo;
in float across, strength;
out vec4 colour;

void main() {
  vec4 core = vec4(ink.rgb, 1) * ink.a * clamp(0.55 * pixelRatio + 0.5 - abs(across), 0., 1.);
  vec4 shade = vec4(halo.rgb, 1) * halo.a * clamp(${LINE_HALF_WIDTH} - abs(across) / pixelRatio, 0., 1.);
  colour = strength * (core + (1. - core.a) * shade);
}`;
