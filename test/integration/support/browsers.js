import { after, before, describe } from 'node:test';
import { launchBrowser, launchFirefox } from '../../../scripts/browser.js';

/** `tests` gets the way to its browser, and the browser's name. */
export function inEachBrowser(tests) {
  for (const [name, launch] of Object.entries({ Chromium: launchBrowser, Firefox: launchFirefox }))
    describe(name, () => {
      let browser;
      before(async () => (browser = await launch()));
      after(() => browser.close());
      tests(() => browser, name);
    });
}
