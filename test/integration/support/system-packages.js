import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findCommand, installedFirefox } from '../../../scripts/browser.js';

const WORDPRESS = {
  wordpress: '/usr/share/wordpress/wp-load.php',
  'wordpress-theme-twentytwentythree': '/usr/share/wordpress/wp-content/themes/twentytwentythree',
  'php-cli': '/usr/bin/php',
  'mariadb-server-core': '/usr/sbin/mariadbd',
};

/** Debian's. Only root, as in a container, gets them unasked. */
export function installSystemPackages(withWordPress) {
  const missing = [
    ...(installedFirefox() ? [] : ['firefox-esr', 'fonts-dejavu-core']),
    ...Object.keys(withWordPress ? WORDPRESS : {}).filter((name) => !existsSync(WORDPRESS[name])),
  ];
  if (missing.length === 0) return;
  const install = ['install', '--yes', '--quiet', '--no-install-recommends', ...missing];
  if (process.getuid?.() !== 0 || !findCommand('apt-get'))
    throw new Error(`Some programs are missing. On Debian, run: sudo apt-get ${install.join(' ')}`);
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  execFileSync('apt-get', ['update', '--quiet'], options);
  execFileSync('apt-get', install, options);
}
