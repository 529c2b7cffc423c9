/** The values of a look's `blend`. */
export const Blend = { normal: 0, add: 1, multiply: 2, screen: 3 } as const;
