/** A mistake in a game or in how the engine was called. The message gives the cause, then the fix. */
export class GameError extends Error {
  override readonly name: string = 'GameError';
}

/** A bug in Stagecue itself: no change to the game should be needed to mend it. */
export class EngineError extends Error {
  override readonly name: string = 'EngineError';

  constructor(message: string) {
    super(`${message}\nThis is a bug in Stagecue, not in your game. Please report it.`);
  }
}
