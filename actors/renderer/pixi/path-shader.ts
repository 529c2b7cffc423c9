import { CELL } from '../paths/cell-grid.ts';
import { PAGE_WIDTH } from './quad.ts';
import { vertexShader, type ShaderSource } from './shaders.ts';

/**
 * Gives each pixel of a `CellGrid`'s rectangle its exact cover. A quad's style holds how many edges it has, and its
 * detail how many texels before its batch its data lies: the winding of each row, and then the edges.
 */
export const PATH_SHADER: ShaderSource = {
  name: 'paths',
  vertex: vertexShader(
    'out vec2 vPoint;\nflat out int vData;',
    '',
    '0.0',
    'vKind = int(rest.z & 65535u);\n  vPoint = point + box.zw;\n  vData = int(uBatch.x) - int(rest.w);',
  ),
  fragment: `#version 300 es
precision highp float;
precision highp int;
uniform highp usampler2D uQuads;
flat in vec4 vColor;
flat in int vKind;
flat in int vData;
in vec2 vPoint;
out vec4 finalColor;

vec4 floatsAt(int texel) {
  return uintBitsToFloat(texelFetch(uQuads, ivec2(texel & ${PAGE_WIDTH - 1}, texel >> ${Math.log2(PAGE_WIDTH)}), 0));
}

// The signed area of the pixel from 0, 0 to 1, 1 that lies to the right of an edge.
float areaRightOf(vec4 edge) {
  vec2 ys = clamp(edge.yw, 0.0, 1.0);
  if (ys.x == ys.y) return 0.0;
  vec2 xs = mix(edge.xx, edge.zz, (ys - edge.y) / (edge.w - edge.y));
  float low = min(xs.x, xs.y);
  float high = max(xs.x, xs.y);
  vec2 within = clamp(vec2(low, high), 0.0, 1.0);
  float middle = (within.x + within.y) * 0.5;
  float beyond = max(high - max(low, 1.0), 0.0);
  float left = high - low < 0.001 ? middle : ((within.y - within.x) * middle + beyond) / (high - low);
  return (ys.y - ys.x) * (1.0 - left);
}

void main() {
  vec2 pixel = floor(vPoint);
  int row = clamp(int(pixel.y), 0, ${CELL - 1});
  float winding = dot(floatsAt(vData + (row >> 2)), vec4(equal(ivec4(row & 3), ivec4(0, 1, 2, 3))));
  for (int edge = 0; edge < vKind; edge++) winding += areaRightOf(floatsAt(vData + ${CELL / 4} + edge) - pixel.xyxy);
  finalColor = vColor * min(abs(winding), 1.0);
}`,
};
