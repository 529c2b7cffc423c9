/**
 * What a game is made of.
 * @module stagecue
 */
export type { Contact, Contacts } from './collision/contacts-view.ts';
export type { RayHit, Space } from './collision/space.ts';
export { Body, Collider, ExtraColliders, type ExtraCollider } from './components/collider.ts';
export * from './draw/index.ts';
export { Transform, Velocity } from './components/transform.ts';
export { all, contacts, past, space, write } from './definitions/access.ts';
export { component, type Component, type Part, type Row } from './definitions/component.ts';
export * from './input/index.ts';
export type { UpdaterContext } from './definitions/context.ts';
export type { Entity, Spawned } from './definitions/entity.ts';
export { event, type GameEvent } from './definitions/event.ts';
export { bool, data, f32, f64, i32, ref, u32, u8, type Field } from './definitions/field.ts';
export { defineGame, type Game, type Save } from './definitions/game.ts';
export * from './scenes/index.ts';
export * from './timing/index.ts';
export { store, type Store } from './definitions/store.ts';
export { updater, type Updater } from './definitions/updater.ts';
export type { Entities, ReadColumn, Readable, Writable } from './definitions/views.ts';
export type { Divergence } from './record/difference.ts';
export { EngineError, Fault, GameError } from './errors.ts';
export * as math from './math/index.ts';
export type { Rect, Vec2, Vec3 } from './math/index.ts';
export { findPairs } from './spatial/find-pairs.ts';
export { Quadtree, type QuadtreeHit, type QuadtreeNode, type QuadtreeOptions } from './spatial/quadtree/index.ts';
