import { chromeLauncher } from '@web/test-runner';
import { launchOptions } from './scripts/browser.js';

/** What only the browser's driver can do. Tests call these with `executeServerCommand`. */
const COMMANDS = {
  wheel: (page, deltas) => page.mouse.wheel(deltas),
  'reduce-motion': (page, value) => page.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value }]),
  /** Without features, it is the viewer's own again. */
  async media(page, features = []) {
    const session = (page.mediaSession ??= await page.createCDPSession());
    await session.send('Emulation.setEmulatedMedia', { features });
  },
  medium: (page, type) => page.emulateMediaType(type || undefined),
  /** A finger, down at the first point and up at the last. It may rest first. */
  async touch(page, { path: [start, ...rest], restMs = 0 }) {
    await page.touchscreen.touchStart(...start);
    await new Promise((resolve) => setTimeout(resolve, restMs));
    for (const point of rest) await page.touchscreen.touchMove(...point);
    await page.touchscreen.touchEnd();
  },
  'count-workers': (page) => page.workers().length,
  'stop-worker': (page) => page.workers()[0].evaluate(() => void setTimeout(() => self.close())),
  'crash-worker': (page) =>
    page.workers()[0].evaluate(() => {
      setTimeout(() => {
        throw new Error('out of luck');
      });
    }),
};

export default {
  files: 'test/element/*.test.js',
  hostname: '127.0.0.1',
  nodeResolve: true,
  // Real keys and clicks need the page to have the focus.
  concurrency: 1,
  browsers: [chromeLauncher({ launchOptions: await launchOptions() })],
  testFramework: { config: { timeout: 60_000 } },
  testsFinishTimeout: 240_000,
  plugins: [
    {
      name: 'driver-commands',
      async executeCommand({ command, payload, session }) {
        if (command in COMMANDS)
          return (await COMMANDS[command](session.browser.getPage(session.id), payload)) ?? true;
      },
    },
  ],
};
