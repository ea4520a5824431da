import { execFileSync } from 'node:child_process';
import { findCommand, installedChromium } from './browser.js';

/** Only root, as in a container, gets them unasked. Anyone else is told the command. */
export function installDebianPackages(names) {
  if (names.length === 0) return;
  const install = ['install', '--yes', '--quiet', '--no-install-recommends', ...new Set(names)];
  if (process.getuid?.() !== 0 || !findCommand('apt-get'))
    throw new Error(`Some programs are missing. On Debian, run: sudo apt-get ${install.join(' ')}`);
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  execFileSync('apt-get', ['update', '--quiet'], options);
  execFileSync('apt-get', install, options);
}

/** A bare machine has no fonts either. */
export const missingChromium = () =>
  installedChromium() ? [] : ['chromium-headless-shell', 'fonts-dejavu-core'];
