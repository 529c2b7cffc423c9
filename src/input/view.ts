/** The actions of this tick, by the names that the game's `input` gives them. */
export interface Input {
  /** Whether any of the action's keys is down. */
  held(action: string): boolean;
  /** Whether the action went down since the last tick. */
  pressed(action: string): boolean;
  /** Whether the action came up since the last tick. */
  released(action: string): boolean;
}
