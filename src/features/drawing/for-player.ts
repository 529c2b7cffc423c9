import { builtIn } from '../../core/definitions/built-ins.ts';
import { component } from '../../core/definitions/component.ts';
import { u8 } from '../../core/definitions/field.ts';

/**
 * Online, only this player gets the entity's camera, looks and sounds, and those of its children and of what is
 * `OnScreen` in its viewport. On a shared screen everyone does. The simulation is the same for all.
 */
export const ForPlayer = builtIn(component('ForPlayer', { player: u8() }));
