import { print, raced } from '../report.js';

const ROUNDS = 15;

/** Runs before the page's own scripts. Tells when the first frame with a number in a cell is done. */
function watchForCell() {
  const find = (root) => {
    for (const element of root.querySelectorAll('*')) {
      const isNumber =
        element.matches('tbody td, .body [role=gridcell]') && /^[\d,.]+$/.test(element.textContent);
      const found = isNumber ? element : element.shadowRoot && find(element.shadowRoot);
      if (found) return found;
    }
  };
  globalThis.firstCell = new Promise((resolve) => {
    requestAnimationFrame(function look() {
      if (!find(document)) return requestAnimationFrame(look);
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(performance.now());
      port2.postMessage(null);
    });
  });
}

export async function start(stage) {
  const times = { Ours: [], Perspective: [] };
  for (let round = 0; round < ROUNDS; round++) {
    for (const name of Object.keys(times)) {
      const time = await stage.withPage(async (page) => {
        await page.evaluateOnNewDocument(watchForCell);
        // A new window keeps the machine busy for a while.
        await new Promise((resolve) => setTimeout(resolve, 1000));
        await page.goto(`${stage.url}start-${name.toLowerCase()}.html`);
        return page.evaluate(() => globalThis.firstCell);
      }, null);
      times[name].push(time);
    }
  }
  print('From navigation to the first drawn cell, with an empty cache', [
    raced('10,000 rows of CSV', times, 3),
  ]);
}
