import type { RowStep } from '../frame/frame-builder.ts';
import { placeLine } from '../paths/place-line.ts';
import type { LookPainter, PaintTools } from './look-painter.ts';
import { ADDITIVE, QUAD_WORDS, callBlend, packColor } from './quad.ts';
import { vertexShader, type ShaderSource } from './shaders.ts';

/** A rectangle whose shorter sides are round if the lowest bit of its style is set. */
const LINE_SHADER: ShaderSource = {
  name: 'lines',
  vertex: vertexShader(
    'out vec2 vPoint;\nflat out vec2 vHalf;',
    '',
    '0.5',
    'vKind = int(rest.z & 1u);\n  vPoint = point;\n  vHalf = abs(box.zw);',
  ),
  fragment: `#version 300 es
precision highp float;
precision highp int;
flat in vec4 vColor;
flat in int vKind;
flat in vec2 vHalf;
in vec2 vPoint;
out vec4 finalColor;

void main() {
  vec2 overlap = max(min(vPoint + 0.5, vHalf) - max(vPoint - 0.5, -vHalf), 0.0);
  float radius = min(vHalf.x, vHalf.y);
  float away = length(max(abs(vPoint) - vHalf + radius, 0.0));
  float rounded = max(min(away + 0.5, radius) - max(away - 0.5, -radius), 0.0);
  finalColor = vColor * (vKind == 0 ? overlap.x * overlap.y : rounded);
}`,
};

export function createPainter({ writer }: PaintTools): LookPainter<RowStep> {
  const { floats, words } = writer;
  return {
    paint({ rows }, { lines }, projection) {
      const { color, alpha, blend } = lines.look;
      for (const row of rows) {
        const line = placeLine(projection, lines, row);
        if (!line) continue;
        const at = writer.reserve(1);
        writer.useShader(LINE_SHADER, at, callBlend(blend[row]));
        floats[at] = line.x;
        floats[at + 1] = line.y;
        floats[at + 2] = line.halfLength;
        floats[at + 3] = line.halfWidth;
        floats[at + 4] = line.angle;
        words[at + 5] = packColor(color[row], alpha[row]);
        words[at + 6] = Number(line.round) | (blend[row] === 1 ? ADDITIVE : 0);
        writer.end = at + QUAD_WORDS;
      }
    },
  };
}
