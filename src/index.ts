/**
 * What a game is made of.
 * @module stagecue
 */
export { atlas, font, image, json, sound, type Asset, type AtlasOptions, type JsonAsset } from './core/assets/asset.ts';
export type { Entities, ReadColumn, Readable, Writable } from './core/definitions/columns.ts';
export { component, type Component, type Part, type Row } from './core/definitions/component.ts';
export { data } from './core/definitions/data-field.ts';
export { event, type Emission, type GameEvent } from './core/definitions/event.ts';
export { bool, f32, f64, i32, ref, u32, u8, type Field } from './core/definitions/field.ts';
export type { Prefab } from './core/definitions/prefab.ts';
export { store, type Store } from './core/definitions/store.ts';
export { feature, type Feature } from './core/feature-api/feature.ts';
export type { Step, StepContext } from './core/feature-api/step.ts';
export type { ExploreHints, ExploreContext } from './core/game/explore-hints.ts';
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
export type { SceneTransition, SwitchSceneOptions } from './core/updaters/switch-options.ts';
export type { Entity, Spawned } from './core/values/entity.ts';
export type { Frozen } from './core/values/plain.ts';
export type { Divergence } from './errors/divergence.ts';
export { EngineError, Fault, GameError } from './errors/errors.ts';

export { Animation } from './features/animation/animation.ts';
export { AnimationEnded } from './features/animation/animation-ended.ts';
export { AnimationProgress } from './features/animation/animation-progress.ts';
export { AnimationQueue } from './features/animation/animation-queue.ts';
export { Body } from './features/bodies/body.ts';
export { Camera } from './features/cameras/camera.ts';
export { Fade, Flash } from './features/cameras/fade.ts';
export { screenToWorld, worldToScreen } from './features/cameras/screen-points.ts';
export { viewportAt, viewportsOf, type Viewport } from './features/cameras/viewports.ts';
export { Collider, ExtraColliders, PolygonCollider, type ExtraCollider } from './features/collisions/collider.ts';
export { contacts } from './features/contacts/contacts.ts';
export type { Contact, Contacts } from './features/contacts/contacts-view.ts';
export { Blend } from './features/drawing/blend.ts';
export type { CameraValues } from './features/drawing/draw-list.ts';
export { drawn } from './features/drawing/drawn.ts';
export { LayerRange } from './features/drawing/layer-range.ts';
export { OnScreen } from './features/drawing/on-screen.ts';
export { Teleport } from './features/drawing/teleport.ts';
export { ForPlayer } from './features/drawing/for-player.ts';
export { ChildOf } from './features/hierarchy/child-of.ts';
export { Velocity } from './features/motion/velocity.ts';
export { Emitter } from './features/particles/emitter.ts';
export { EndMatch } from './features/players/end-match.ts';
export { playerEvent, type PlayerEvent } from './features/players/player-event.ts';
export { PlayerJoined, PlayerLeft, Players } from './features/players/players.ts';
export { handlePointer, type PointerHandlers } from './features/pointer/handle-pointer.ts';
export { Interactive } from './features/pointer/interactive.ts';
export { prefab } from './features/prefabs/prefab.ts';
export { Bindings, CaptureBinding, Rebind } from './features/rebinding/rebinding.ts';
export {
  DeleteSave,
  LoadGame,
  SaveEnded,
  SaveGame,
  Saves,
  type SaveFailure,
  type SaveOutcome,
  type SaveSlot,
  type SaveSummary,
} from './features/saves/definitions.ts';
export { saves, type SaveContext, type SavesOptions } from './features/saves/saves.ts';
export { ScreenAnchor } from './features/screen/screen-anchor.ts';
export { ViewArea } from './features/screen/view-area.ts';
export { Arc } from './features/shapes/arc.ts';
export { Line } from './features/shapes/line.ts';
export { LineCap, LineJoin } from './features/shapes/line-style.ts';
export { NineSlice } from './features/shapes/nine-slice.ts';
export { Polygon } from './features/shapes/polygon.ts';
export { Polyline } from './features/shapes/polyline.ts';
export { RepeatingSprite } from './features/shapes/repeating-sprite.ts';
export { RoundedRect } from './features/shapes/rounded-rect.ts';
export { Shape } from './features/shapes/shape.ts';
export { Music, PlaySound, Volume, type SoundOptions } from './features/sound/definitions.ts';
export { SoundEffect } from './features/sound/sound-effect.ts';
export { space } from './features/space/space.ts';
export type { RayHit, Space } from './features/space/space-view.ts';
export { nameId } from './features/sprites/name-id.ts';
export { Sprite } from './features/sprites/sprite.ts';
export { spriteSheet, type SpriteSheetOptions } from './features/sprites/sprite-sheet.ts';
export { Text } from './features/text/text.ts';
export { bitmapFont, bitmapFonts, type BitmapFonts } from './features/text/bitmap-font.ts';
export type { RichText, TextRun } from './features/text/layout/runs.ts';
export { estimateText, measureText, type MeasureTextOptions, type MeasuredText } from './features/text/measure-text.ts';
export { NumberText } from './features/text/number-text.ts';
export { countLetters, rich, sliceLetters } from './features/text/rich-text.ts';
export { TextAlign } from './features/text/text-align.ts';
export { TextStyle } from './features/text/text-style.ts';
export { gridMap, type GridMapOptions } from './features/tile-maps/grid-map.ts';
export type { PathOptions } from './features/tile-maps/paths/cell-search.ts';
export { findPath } from './features/tile-maps/paths/find-path.ts';
export { flowField, type FlowField } from './features/tile-maps/paths/flow-field.ts';
export { TileMap, ldtkMap, tiledMap } from './features/tile-maps/tile-map.ts';
export { tiles } from './features/tile-maps/tiles.ts';
export type { CellArea, GridCell, Tiles, WritableTiles } from './features/tile-maps/cells/tiles-types.ts';
export { Timer } from './features/timers/timer.ts';
export { SELF } from './features/timing/self-in-payload.ts';
export type { TouchButton, TouchControlsOptions, TouchStick } from './features/touch/options.ts';
export { touchControls } from './features/touch/touch-controls.ts';
export { TouchVisibility } from './features/touch/touch-visibility.ts';
export { Transform } from './features/transform/transform.ts';
export { fade, type FadeOptions } from './features/transitions/fade.ts';
export type { Easing } from './features/tweens/easings.ts';
export { sequence, together, tween, wait, type Timeline } from './features/tweens/timeline.ts';
export { Tween } from './features/tweens/tween.ts';
export type { BitmapFont } from './formats/bitmap-fonts/bitmap-font-types.ts';
export type { LoadedMap } from './formats/maps/loaded-map.ts';
export type { LdtkMapOptions, TiledMapOptions } from './formats/maps/map-options.ts';

export * as math from './math/index.ts';
export type { Rect, Vec2, Vec3 } from './math/index.ts';
export { findPairs } from './spatial/find-pairs.ts';
export { Quadtree, type QuadtreeHit, type QuadtreeNode, type QuadtreeOptions } from './spatial/quadtree/index.ts';
