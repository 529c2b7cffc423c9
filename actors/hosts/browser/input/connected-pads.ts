export function connectedPads(): Gamepad[] {
  try {
    // In another mapping a trigger may be an axis that rests at -1, which would hold an action for ever.
    return [...navigator.getGamepads()].filter((pad): pad is Gamepad => !!pad?.connected && pad.mapping === 'standard');
  } catch {
    // An insecure page or a frame without the permission has none.
    return [];
  }
}
