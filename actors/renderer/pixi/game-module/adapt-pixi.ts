import { DOMAdapter, WebWorkerAdapter, detectAvif, detectWebp, loadTextures } from 'pixi.js';
import { GameError } from '../../../../src/errors/errors.ts';

function refuseImage(): never {
  throw new GameError(
    "Pixi needs an image element for an SVG texture or `HTMLText`, and the renderer's worker has none.\n" +
      'Use a PNG, WebP or JPEG file, and `Text` or `BitmapText`.',
  );
}

/** The worker's parser gives '' for a missing attribute, which Pixi would take for the letter of each glyph of a font. */
function parseXML(xml: string): Document {
  const parsed = WebWorkerAdapter.parseXML(xml);
  for (const element of Array.from(parsed.getElementsByTagName('*'))) {
    element.getAttribute = (name): string | null => element.getAttributeNode(name)?.value ?? null;
  }
  return parsed;
}

async function decodesAvif(): Promise<boolean> {
  // eslint-disable-next-line stagecue/browser-floor -- behind `in`
  return 'ImageDecoder' in globalThis && globalThis.ImageDecoder.isTypeSupported('image/avif');
}

/**
 * Makes Pixi's text and loaders work on this thread, with relative URLs resolved as the game's assets are.
 * Gives the function that hands the adapter back, since it is global and a page may have its own use for Pixi.
 */
export function adaptPixi(assetBase: string): () => void {
  const before = DOMAdapter.get();
  const own = typeof document === 'undefined' ? { ...WebWorkerAdapter, createImage: refuseImage, parseXML } : before;
  // Pixi takes the whole of a base for a folder, even the name of a page.
  const adapter = { ...own, getBaseUrl: (): string => new URL('.', assetBase).href };
  DOMAdapter.set(adapter);
  // A content security policy may refuse `blob:` workers, which Pixi would wait for for good, and `data:` test images.
  loadTextures.config!.preferWorkers = false;
  detectWebp.test = (): Promise<boolean> => Promise.resolve(true);
  detectAvif.test = decodesAvif;
  return () => {
    if (DOMAdapter.get() === adapter) DOMAdapter.set(before);
  };
}
