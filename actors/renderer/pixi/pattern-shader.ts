import { SWAPPED } from './quad.ts';
import { vertexShader, type ShaderSource } from './shaders.ts';

/**
 * A picture's quad, and then in texels: where its middle lies in the pattern, how far a device pixel goes each way, the
 * size of a copy, and where the frame's pixels start in one.
 */
export const PATTERN_WORDS = 16;

const varyings = (way: 'in' | 'out'): string => `${way} vec2 vPoint;
flat ${way} vec2 vHalf;
flat ${way} vec4 vPlace;
flat ${way} vec4 vTile;
flat ${way} ivec4 vSource;
flat ${way} int vNearest;`;

/** It blends texels itself, since a frame's neighbour in the pattern is not its neighbour in the sheet. */
export const PATTERN_SHADER: ShaderSource = {
  name: 'patterns',
  vertex: vertexShader(
    varyings('out'),
    '',
    '0.5',
    `vKind = int(rest.z & ${SWAPPED}u);
  vPoint = point;
  vHalf = abs(box.zw);
  vPlace = uintBitsToFloat(fetch(texel + 2));
  vTile = uintBitsToFloat(fetch(texel + 3));
  vSource = ivec4(uvec4(rest.z, rest.z >> 14, rest.w, rest.w >> 14) & 16383u) + ivec4(0, 0, 1, 1);
  vNearest = int(uCanvas.w);`,
  ),
  fragment: `#version 300 es
precision highp float;
precision highp int;
flat in vec4 vColor;
flat in int vKind;
${varyings('in')}
uniform sampler2D uPicture0;
out vec4 finalColor;

vec4 texelAt(vec2 place) {
  ivec2 at = ivec2(place - floor((place + 0.5) / vTile.xy) * vTile.xy - vTile.zw);
  if (vKind != 0) at = ivec2(vSource.z - 1 - at.y, at.x);
  if (min(at.x, at.y) < 0 || at.x >= vSource.z || at.y >= vSource.w) return vec4(0.0);
  return texelFetch(uPicture0, vSource.xy + at, 0);
}

void main() {
  vec2 place = vPlace.xy + vPoint * vPlace.zw;
  vec2 overlap = max(min(vPoint + 0.5, vHalf) - max(vPoint - 0.5, -vHalf), 0.0);
  vec4 color;
  if (vNearest > 0) {
    // A pixel whose middle is on the border of two texels always takes the earlier.
    color = texelAt(floor(place - 0.01 * vPlace.zw));
    overlap = step(0.5, overlap);
  } else {
    vec2 first = floor(place - 0.5);
    vec2 share = place - 0.5 - first;
    vec4 upper = mix(texelAt(first), texelAt(first + vec2(1.0, 0.0)), share.x);
    color = mix(upper, mix(texelAt(first + vec2(0.0, 1.0)), texelAt(first + 1.0), share.x), share.y);
  }
  finalColor = color * vColor * overlap.x * overlap.y;
}`,
};
