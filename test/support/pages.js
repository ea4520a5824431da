// Whole pages, as a visitor gets them.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { serveFolders } from '../../scripts/static-server.js';
import { examplesIn } from './manual.js';

export const DATASETS = 'node_modules/vega-datasets/data';
export const STRICT = { 'content-security-policy': "default-src 'self'" };
export const README_MARKUP = examplesIn('README.md', 'html')[0];

export const BIRD_COSTS = readFileSync(`${DATASETS}/birdstrikes.csv`, 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .reduce((total, line) => total + Number(line.split(',').at(-2)), 0)
  .toLocaleString('en');

/** Outside the project, so that nothing in it can find the project's libraries. */
export function scratchFolder(t) {
  const folder = mkdtempSync(join(tmpdir(), 'pivot-table-'));
  t.after(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

export async function serve(t, mounts, options) {
  const server = await serveFolders(mounts, options);
  t.after(server.close);
  return server;
}

/** A site of some files, with the build at /dist/ and public data at /data/. */
export function siteOf(t, files, { mounts, ...options } = {}) {
  const folder = scratchFolder(t);
  for (const [name, content] of Object.entries(files))
    writeFileSync(join(folder, name), name.endsWith('.html') ? documentOf(content) : content);
  return serve(t, { '/dist/': 'dist', '/data/': DATASETS, ...mounts, '/': folder }, options);
}

export const documentOf = (markup) => `<!doctype html><html lang="en"><meta charset="utf-8">${markup}`;

/** `complaints` collects errors, warnings, and what a policy has refused. */
export async function visit(t, browser, url, options) {
  const page = await browser.newPage();
  const complaints = [];
  page.on('pageerror', ({ message }) => complaints.push(message));
  page.on('console', (message) => {
    if (/error|warn/.test(message.type()) && !message.location().url?.endsWith('favicon.ico'))
      complaints.push(message.text());
  });
  await page.evaluateOnNewDocument(() =>
    addEventListener('securitypolicyviolation', ({ violatedDirective, blockedURI }) =>
      console.error(`Refused: ${violatedDirective} ${blockedURI}`),
    ),
  );
  t.after(() => page.close());
  await page.goto(url, options);
  return { page, complaints };
}

/** The last cell of the grid, or else the error. */
export async function outcomeOf(page, selector = 'pivot-table') {
  await page.waitForSelector(selector);
  return page.$eval(selector, async (element) => {
    await customElements.whenDefined('pivot-table');
    await element.settled;
    const find = (role) => [...element.shadowRoot.querySelectorAll(`[role=${role}]`)].at(-1);
    find('treegrid')?.dispatchEvent(new KeyboardEvent('keydown', { key: 'End', ctrlKey: true }));
    await element.settled;
    return (find('alert') ?? find('gridcell') ?? find('status')).textContent.trim();
  });
}

/** The rows under the headers, as one line of text each. */
export async function rowsOf(page, selector = 'pivot-table') {
  await page.waitForSelector(selector);
  return page.$eval(selector, async (element) => {
    await customElements.whenDefined('pivot-table');
    await element.settled;
    const texts = (root, selector) =>
      Array.from(root.querySelectorAll(selector), (node) => node.textContent.trim());
    const rows = element.shadowRoot.querySelectorAll('#cell-grid .body [role=row]');
    return [
      ...texts(element.shadowRoot, '[role=alert]'),
      ...Array.from(rows, (row) => texts(row, '[role]').join('|')),
    ];
  });
}

/** With the real pointer, on the node of a shadow root that has this text. */
export async function clickOn(page, text, { selector = 'pivot-table', ...options } = {}) {
  const handle = await page.evaluateHandle(
    (selector, text) =>
      [...document.querySelector(selector).shadowRoot.querySelectorAll('[aria-colindex], button')].find(
        (node) => node.textContent.trim() === text,
      ),
    selector,
    text,
  );
  await handle.click(options);
  await page.$eval(selector, (element) => element.settled);
}
