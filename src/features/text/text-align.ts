/** The values of `TextStyle.align`. `auto` follows `Text.anchorX`. */
export const TextAlign = { auto: 0, left: 1, center: 2, right: 3 } as const;
