// Finds a browser for the tests and the benchmark.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import puppeteer from 'puppeteer-core';

/** Chromium without its windows, in which the tests take a quarter less time. */
const SHELL = 'headless-shell';
const COMMANDS = [
  `chromium-${SHELL}`,
  'google-chrome',
  'google-chrome-stable',
  'chromium',
  'chromium-browser',
];
const WINDOWS_FOLDERS = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap(
  (name) => process.env[name] ?? [],
);

const onPath = (commands) =>
  commands.flatMap((command) =>
    (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, command)),
  );

export const findCommand = (...names) => onPath(names).find((path) => existsSync(path));

export const installedChromium = () =>
  process.env.CHROME_PATH ||
  [
    ...onPath(COMMANDS),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    ...WINDOWS_FOLDERS.map((folder) => join(folder, 'Google/Chrome/Application/chrome.exe')),
  ].find((path) => existsSync(path));

export function chromiumOptions(flags = []) {
  const executablePath = installedChromium();
  if (!executablePath) throw new Error('No Chrome or Chromium was found. Install one, or set CHROME_PATH.');
  return {
    executablePath,
    headless: executablePath.includes(SHELL) ? 'shell' : true,
    // Scroll bars take room on most desktops, so they should here too.
    ignoreDefaultArgs: ['--hide-scrollbars'],
    args: [
      ...flags,
      '--disable-gpu',
      '--disable-quic',
      '--disable-component-update',
      '--lang=en-US',
      // Chromium refuses to start its sandbox as root.
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ],
  };
}

export const installedFirefox = () => process.env.FIREFOX_PATH || findCommand('firefox-esr', 'firefox');

export function firefoxOptions() {
  const executablePath = installedFirefox();
  if (!executablePath) throw new Error('No Firefox was found. Install it, or set FIREFOX_PATH.');
  return {
    browser: 'firefox',
    executablePath,
    // For the tests that change the medium and the colour scheme.
    args: ['--remote-allow-system-access'],
    extraPrefsFirefox: {
      'intl.accept_languages': 'en-US',
      // The driver would let a page from disk read its neighbours, as no visitor's browser does.
      'security.fileuri.strict_origin_policy': true,
      // With no screen, it would say that there is no mouse.
      'ui.primaryPointerCapabilities': 6,
      'ui.allPointerCapabilities': 6,
      'general.smoothScroll': false,
      'widget.gtk.overlay-scrollbars.enabled': false,
    },
  };
}

export const launchFirefox = () => puppeteer.launch(firefoxOptions());

export const launchBrowser = (flags) => puppeteer.launch(chromiumOptions(flags));
