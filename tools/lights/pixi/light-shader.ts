/** A square from -1 to 1 round the light. */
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

/**
 * `uRays` is what `castRays` gives. `uReach` is the radius, falloff and intensity, and `uCone` the direction, half the spread
 * and half the softness. The rays near a point are weighed by their distance, so an edge moves smoothly between them.
 */
const fragment = `#version 300 es
precision highp float;
precision highp int;
in vec2 vPoint;
out vec4 finalColor;
uniform highp sampler2D uRays;
uniform vec3 uLight;
uniform vec3 uReach;
uniform vec3 uCone;
const float PI = 3.14159265;

void main() {
  float square = dot(vPoint, vPoint);
  if (square >= 1.0) discard;
  float away = sqrt(square) * uReach.x;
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
  // Limited before it is coloured, or the channels would reach their limits one by one and change the hue.
  float strength = min(1.0, uReach.z * pow(1.0 - square, uReach.y));
  finalColor = vec4(uLight * (strength * inCone * lit / weights), 0.0);
}`;

export const LIGHT_SHADER = { name: 'light', vertex, fragment };
