/** Call it once: Firefox throws if a transferred canvas is asked again. One that gives none is still free for Canvas 2D. */
export function openWebGl(canvas: OffscreenCanvas): WebGL2RenderingContext | null {
  // Shapes smooth their own edges, so there is no multisampling to pay for. Pixi warns without a stencil.
  return canvas.getContext('webgl2', { alpha: false, antialias: false, depth: false, stencil: true });
}
