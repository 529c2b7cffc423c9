import type Phaser from 'phaser';

/** Reuses sprites. `Group.get` searches the whole group for a dead member, so the dead are kept on a stack. */
export class Pool<T extends Phaser.GameObjects.Sprite> {
  readonly living = new Set<T>();
  readonly #dead: T[] = [];
  readonly #create: () => T;

  constructor(create: () => T) {
    this.#create = create;
  }

  take(x: number, y: number): T {
    const sprite = this.#dead.pop() ?? this.#create();
    this.living.add(sprite);
    return sprite.setPosition(x, y).setActive(true).setVisible(true);
  }

  free(sprite: T): void {
    this.living.delete(sprite);
    this.#dead.push(sprite.setActive(false).setVisible(false));
  }
}
