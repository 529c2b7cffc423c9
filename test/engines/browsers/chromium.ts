import { launchBrowser } from '../../browser/launch-browser.ts';
import { FIRST_SIZE, callExpression, callResult, type Tab } from './tab.ts';

export async function launchChromium(): Promise<Tab> {
  const browser = await launchBrowser();
  const page = await browser.newPage({ viewport: FIRST_SIZE });
  return {
    goto: async (url) => void (await page.goto(url)),
    evaluate: async (work, ...args) => callResult(await page.evaluate(callExpression(work, args))),
    keyDown: (code) => page.keyboard.down(code),
    keyUp: (code) => page.keyboard.up(code),
    mouseMove: (x, y) => page.mouse.move(x, y),
    mouseDown: () => page.mouse.down(),
    mouseUp: () => page.mouse.up(),
    resize: (width, height) => page.setViewportSize({ width, height }),
    screenshot: () => page.screenshot(),
    close: () => browser.close(),
  };
}
