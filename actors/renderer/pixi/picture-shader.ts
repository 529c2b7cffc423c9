import { STYLES_WIDTH, SWAPPED } from './quad.ts';
import { MAX_TEXTURES, vertexShader, type ShaderSource } from './shaders.ts';

const PICTURE_DECLARATIONS = `uniform highp usampler2D uStyles;
// The projection's matrix, and its scale and angle.
uniform vec4 uAxes;
uniform vec2 uProjection;
uniform vec2 uTexel[${MAX_TEXTURES}];
out vec2 vUv;
flat out vec4 vLimits;`;

const APPLY_STYLE = `if (uBatch.y == 1.0) {
    texel = int(first.z) * 2;
    ivec2 at = ivec2(texel & ${STYLES_WIDTH - 1}, texel >> ${Math.log2(STYLES_WIDTH)});
    vec4 style = uintBitsToFloat(texelFetch(uStyles, at, 0));
    rest = texelFetch(uStyles, at + ivec2(1, 0), 0);
    rest.w |= first.w;
    box = vec4(box.xy + style.x * uAxes.xy + style.y * uAxes.zw, style.zw * uProjection.x);
    angle = uintBitsToFloat(rest.x) + uProjection.y;
  }`;

/** The shader for pictures from `units` textures. GLSL can only choose a sampler by branching. */
export function pictureShader(units: number): ShaderSource {
  const each = (line: (unit: number) => string): string => Array.from({ length: units }, (_, i) => line(i)).join('\n');
  const test = (unit: number): string => (unit < units - 1 ? `if (vKind == ${unit}) ` : '');
  return {
    name: `pictures-${units}`,
    vertex: vertexShader(
      PICTURE_DECLARATIONS,
      APPLY_STYLE,
      '0.0',
      `vKind = int(rest.w >> 28);
  vec2 from = vec2(uvec2(rest.z, rest.z >> 14) & 16383u);
  vec2 size = vec2(uvec2(rest.w, rest.w >> 14) & 16383u) + 1.0;
  vec2 share = ((rest.z & ${SWAPPED}u) == 0u ? aCorner.xy : aCorner.yx) * 0.5 + 0.5;
  vUv = (from + share * size) * uTexel[vKind];
  vLimits = vec4(from + 0.5, from + size - 0.5) * uTexel[vKind].xyxy;`,
    ),
    fragment: `#version 300 es
precision highp float;
precision highp int;
flat in vec4 vColor;
flat in int vKind;
in vec2 vUv;
flat in vec4 vLimits;
${each((unit) => `uniform sampler2D uPicture${unit};`)}
out vec4 finalColor;

void main() {
  // Keeps a frame's or a tile's neighbours from bleeding in.
  vec2 uv = clamp(vUv, vLimits.xy, vLimits.zw);
${each((unit) => `  ${unit > 0 ? 'else ' : ''}${test(unit)}finalColor = texture(uPicture${unit}, uv) * vColor;`)}
}`,
  };
}
