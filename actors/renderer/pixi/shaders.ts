import { TIE } from '../projection/snap.ts';
import { ADDITIVE, CIRCLE, PAGE_TEXELS, PAGE_WIDTH, RECTANGLE } from './quad.ts';

/** Pixi tracks 16 texture units, the least that WebGL 2 has, and the page and the styles take one each. */
export const MAX_TEXTURES = 14;

export interface ShaderSource {
  readonly name: string;
  readonly vertex: string;
  readonly fragment: string;
}

/**
 * Each corner fetches its quad, so the CPU writes it once, without the instancing that is so slow without a GPU.
 * `uCanvas` is the viewport's size, which way is up in the target, and whether to snap to pixels. `uBatch` is the first
 * texel of the batch, and how many each quad takes. Premultiplied colour with no alpha adds light, so both ways of
 * blending share a draw call.
 */
export const vertexShader = (outputs: string, start: string, margin: string, finish: string): string => `#version 300 es
precision highp float;
precision highp int;
in vec3 aCorner;
uniform highp usampler2D uQuads;
uniform vec4 uCanvas;
uniform vec2 uBatch;
flat out vec4 vColor;
flat out int vKind;
${outputs}

uvec4 fetch(int texel) {
  return texelFetch(uQuads, ivec2(texel & ${PAGE_WIDTH - 1}, texel >> ${Math.log2(PAGE_WIDTH)}), 0);
}

void main() {
  int texel = int(uBatch.x + aCorner.z * uBatch.y);
  uvec4 first = fetch(texel);
  uvec4 rest = fetch(min(texel + 1, ${PAGE_TEXELS - 1}));
  vec4 box = uintBitsToFloat(first);
  float angle = uintBitsToFloat(rest.x);
  ${start}

  vec4 color = vec4((uvec4(rest.y) >> uvec4(16, 8, 0, 24)) & 255u) / 255.0;
  vColor = vec4(color.rgb * color.a, (rest.z & ${ADDITIVE}u) == 0u ? color.a : 0.0);

  vec2 turn = angle == 0.0 ? vec2(1.0, 0.0) : normalize(vec2(cos(angle), sin(angle)));
  if (uCanvas.w > 0.0 && angle == 0.0) box.xy = floor(box.xy - abs(box.zw) + ${TIE}) + abs(box.zw);
  vec2 point = aCorner.xy * (abs(box.zw) + ${margin});
  vec2 flipped = point * sign(box.zw);
  vec2 pixel = box.xy + flipped.x * turn + flipped.y * vec2(-turn.y, turn.x);
  gl_Position = vec4((pixel / uCanvas.xy * 2.0 - 1.0) * vec2(1.0, uCanvas.z), 0.0, 1.0);
  ${finish}
}`;

/** `cover` is how much of a pixel lies within the shape of a half size. One smaller than a pixel fades with its area. */
export const SHAPE_SHADER: ShaderSource = {
  name: 'shapes',
  vertex: vertexShader(
    'out vec2 vPoint;\nflat out vec3 vSize;',
    '',
    '0.5',
    'vKind = int(rest.z & 255u);\n  vPoint = point;\n  vSize = vec3(abs(box.zw), uintBitsToFloat(rest.w));',
  ),
  fragment: `#version 300 es
precision highp float;
precision highp int;
flat in vec4 vColor;
flat in int vKind;
flat in vec3 vSize;
in vec2 vPoint;
out vec4 finalColor;
const float PI = 3.14159265;

float cover(vec2 size) {
  if (vKind == ${RECTANGLE}) {
    vec2 overlap = max(min(vPoint + 0.5, size) - max(vPoint - 0.5, -size), 0.0);
    return overlap.x * overlap.y;
  }
  vec2 unit = vPoint / size;
  vec2 normal = normalize(unit + vec2(1e-6, 0.0));
  float edge = 1.0;
  if (vKind != ${CIRCLE}) {
    float sector = 2.0 * PI / float(vKind);
    float facing = (floor(atan(normal.y, normal.x) / sector) + 0.5) * sector;
    normal = vec2(cos(facing), sin(facing));
    edge = cos(sector * 0.5);
  }
  float outside = (dot(unit, normal) - edge) / length(normal / size);
  vec2 thin = min(size * 2.0, 1.0);
  return clamp(0.5 - outside, 0.0, 1.0) * thin.x * thin.y;
}

void main() {
  float covered = cover(vSize.xy);
  if (vSize.z > 0.0) {
    vec2 hole = vSize.xy - (vKind > ${CIRCLE} ? vSize.z / cos(PI / float(vKind)) : vSize.z);
    if (min(hole.x, hole.y) > 0.0) covered = max(covered - cover(hole), 0.0);
  }
  finalColor = vColor * covered;
}`,
};
