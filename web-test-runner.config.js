import { chromeLauncher } from '@web/test-runner';
import puppeteer from 'puppeteer-core';
import { chromiumOptions, firefoxOptions } from './scripts/browser.js';
import { testFiles } from './scripts/test-files.js';
import { setChromiumMedia, setFirefoxMedia } from './test/support/media.js';

const isFirefox = process.env.TEST_BROWSER === 'firefox';

/** What only the browser's driver can do. Tests call these with `executeServerCommand`. */
const COMMANDS = {
  wheel: (page, deltas) => page.mouse.wheel(deltas),
  media: isFirefox ? setFirefoxMedia : setChromiumMedia,
  /** A finger, down at the first point and up at the last. It may rest first. */
  async touch(page, { path: [start, ...rest], restMs = 0 }) {
    await page.touchscreen.touchStart(...start);
    await new Promise((resolve) => setTimeout(resolve, restMs));
    for (const point of rest) await page.touchscreen.touchMove(...point);
    await page.touchscreen.touchEnd();
  },
  'count-workers': (page) => page.workers().length,
};

export default {
  files: testFiles('test/element'),
  hostname: '127.0.0.1',
  nodeResolve: true,
  // Real keys and clicks need the page to have the focus.
  concurrency: 1,
  browsers: [
    chromeLauncher({
      puppeteer,
      launchOptions: isFirefox ? firefoxOptions() : chromiumOptions(),
    }),
  ],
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
