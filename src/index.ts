/**
 * What a game is made of.
 * @module stagecue
 */
export { atlas, font, image, json, sound, type Asset, type JsonAsset } from './core/assets/asset.ts';
export type { Entities, ReadColumn, Readable, Writable } from './core/definitions/columns.ts';
export { component, type Component, type Part, type Row } from './core/definitions/component.ts';
export { data } from './core/definitions/data-field.ts';
export { event, type GameEvent } from './core/definitions/event.ts';
export { bool, f32, f64, i32, ref, u32, u8, type Field } from './core/definitions/field.ts';
export { store, type Store } from './core/definitions/store.ts';
export { feature, type Feature } from './core/feature-api/feature.ts';
export type { Step, StepContext } from './core/feature-api/step.ts';
export { defineGame, type Game, type Save } from './core/game/game.ts';
export type { PlacedObject, SpawnMapOptions, SpawnedMap } from './core/game/map-spawning.ts';
export type { Scene, SetupContext } from './core/game/scene.ts';
export { chordOf } from './core/input/chord.ts';
export { InputContexts } from './core/input/contexts.ts';
export type { GivenFrame, InputFrame, KeyEvent } from './core/input/frame.ts';
export type { Interaction, InteractionOutcome, Pointer } from './core/input/interaction.ts';
export { controlLabel } from './core/input/labels.ts';
export type { ActionOptions, Binding } from './core/input/options.ts';
export type { BindingConflict } from './core/input/rebinding.ts';
export { CancelGesture, Rumble } from './core/input/requests.ts';
export type { Input, PlayerInput } from './core/input/view.ts';
export { Loading, type LoadError } from './core/scenes/loading.ts';
export { UnderOverlay } from './core/scenes/overlay.ts';
export { all, past, write } from './core/updaters/access.ts';
export type { UpdaterContext } from './core/updaters/context.ts';
export { updater, type Updater } from './core/updaters/updater.ts';
export type { Entity, Spawned } from './core/values/entity.ts';
export type { Divergence } from './errors/divergence.ts';
export { EngineError, Fault, GameError } from './errors/errors.ts';

export { Animation } from './features/animation/animation.ts';
export { Body } from './features/bodies/body.ts';
export { Camera } from './features/cameras/camera.ts';
export { screenToWorld, viewportAt, viewportsOf, worldToScreen, type Viewport } from './features/cameras/viewports.ts';
export { Collider, ExtraColliders, type ExtraCollider } from './features/collisions/collider.ts';
export type { Contact, Contacts } from './features/contacts/contacts-view.ts';
export { contacts } from './features/contacts/contacts.ts';
export { Blend } from './features/drawing/blend.ts';
export type { CameraValues } from './features/drawing/draw-list.ts';
export { OnScreen } from './features/drawing/on-screen.ts';
export { Teleport } from './features/drawing/teleport.ts';
export { ChildOf } from './features/hierarchy/child-of.ts';
export { Velocity } from './features/motion/velocity.ts';
export { Emitter } from './features/particles/emitter.ts';
export { handlePointer, type PointerHandlers } from './features/pointer/handle-pointer.ts';
export { Interactive } from './features/pointer/interactive.ts';
export { Shape } from './features/shapes/shape.ts';
export { Music, PlaySound, Volume, type SoundOptions } from './features/sound/definitions.ts';
export type { RayHit, Space } from './features/space/space-view.ts';
export { space } from './features/space/space.ts';
export { nameId } from './features/sprites/name-id.ts';
export { Sprite } from './features/sprites/sprite.ts';
export { Text } from './features/text/text.ts';
export { TileMap, tiledMap } from './features/tile-maps/tile-map.ts';
export { Timer } from './features/timers/timer.ts';
export { SELF } from './features/timing/self.ts';
export { Transform } from './features/transform/transform.ts';
export type { Easing } from './features/tweens/easings.ts';
export { sequence, together, tween, wait, type Timeline } from './features/tweens/timeline.ts';
export { Tween } from './features/tweens/tween.ts';

export * as math from './math/index.ts';
export type { Rect, Vec2, Vec3 } from './math/index.ts';
export { findPairs } from './spatial/find-pairs.ts';
export { Quadtree, type QuadtreeHit, type QuadtreeNode, type QuadtreeOptions } from './spatial/quadtree/index.ts';
