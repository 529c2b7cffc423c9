/** Each shader is for a square from -1 to 1. */
const vertex = `#version 300 es
precision highp float;
in vec2 aPosition;
out vec2 vPoint;
uniform mat3 uProjectionMatrix;
uniform mat3 uWorldTransformMatrix;
uniform mat3 uTransformMatrix;

void main() {
  vPoint = aPosition;
  gl_Position = vec4((uProjectionMatrix * uWorldTransformMatrix * uTransformMatrix * vec3(aPosition, 1.0)).xy, 0.0, 1.0);
}`;

const shader = (name: string, body: string): { name: string; vertex: string; fragment: string } => ({
  name,
  vertex,
  fragment: `#version 300 es
precision highp float;
precision highp int;
in vec2 vPoint;
out vec4 finalColor;
${body}`,
});

/**
 * `uRays` is what `castRays` gives, and `uCone` the direction, half the spread, half the softness and the reach. The rays
 * near a point are weighed by their distance, so an edge moves smoothly between them.
 */
export const SHADOW_SHADER = shader(
  'shadow',
  `uniform highp sampler2D uRays;
uniform vec4 uCone;
const float PI = 3.14159265;

void main() {
  float away = length(vPoint) * uCone.w;
  float angle = atan(vPoint.y, vPoint.x + 1e-9);
  int count = textureSize(uRays, 0).x;
  float perRadian = float(count) / (2.0 * PI);
  float middle = (angle + 2.0 * PI) * perRadian - 0.5;
  float width = max(1.0, uCone.z * perRadian);
  float lit = 0.0;
  float weights = 0.0;
  for (float index = ceil(middle - width); index < middle + width; index++) {
    int ray = int(index);
    vec3 wall = texelFetch(uRays, ivec2(ray < count ? ray : ray - count, 0), 0).xyz;
    float sunk = clamp((away - wall.x) / wall.y, 0.0, 1.0);
    float weight = width - abs(index - middle);
    lit += away > wall.z ? 0.0 : weight * (1.0 - sunk * sunk);
    weights += weight;
  }
  float aside = abs(mod(angle - uCone.x + PI, 2.0 * PI) - PI);
  float edge = width / perRadian;
  float inCone = uCone.y >= PI ? 1.0 : 1.0 - smoothstep(uCone.y - edge, uCone.y + edge, aside);
  finalColor = vec4(inCone * lit / weights);
}`,
);

/** `uShift` leads from a sample of the light map to that of `uShadows`. `uStrength` is the intensity and the falloff. */
export const LIGHT_SHADER = shader(
  'light',
  `uniform sampler2D uShadows;
uniform vec2 uShift;
uniform vec3 uLight;
uniform vec2 uStrength;

void main() {
  float left = 1.0 - dot(vPoint, vPoint);
  // Limited before it is coloured, or the channels would reach their limits one by one and change the hue.
  float strength = left > 0.0 ? min(1.0, uStrength.x * pow(left, uStrength.y)) : 0.0;
  finalColor = vec4(uLight * (strength * texelFetch(uShadows, ivec2(gl_FragCoord.xy + uShift), 0).r), 0.0);
}`,
);

/** Pixi's own for sprites chooses among many textures at each pixel, which is slow without a GPU. */
export const MAP_SHADER = shader(
  'light-map',
  `uniform sampler2D uMap;

void main() {
  finalColor = textureLod(uMap, vPoint * 0.5 + 0.5, 0.0);
}`,
);
