import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { findCommand, installedFirefox } from '../../../scripts/browser.js';

const WORDPRESS = {
  wordpress: '/usr/share/wordpress/wp-load.php',
  'wordpress-theme-twentytwentythree': '/usr/share/wordpress/wp-content/themes/twentytwentythree',
  'php-cli': '/usr/bin/php',
  'mariadb-server-core': '/usr/sbin/mariadbd',
};

const PACKAGES = {
  wordpress: WORDPRESS,
  postgres: { postgresql: postgresFolder() ?? '' },
  cluster: { 'clickhouse-server': '/usr/sbin/clickhouse-server' },
};

/** Where Debian has the programs of the newest PostgreSQL, if it has one. */
export function postgresFolder() {
  const root = '/usr/lib/postgresql';
  const folders = existsSync(root) ? readdirSync(root).map((version) => `${root}/${version}/bin`) : [];
  return folders.findLast((folder) => existsSync(`${folder}/initdb`));
}

/** Debian's, for the tests that are named. Only root, as in a container, gets them unasked. */
export function installSystemPackages(tests) {
  const wanted = tests.flatMap((name) => Object.entries(PACKAGES[name] ?? {}));
  const missing = [
    ...(installedFirefox() ? [] : ['firefox-esr', 'fonts-dejavu-core']),
    ...wanted.flatMap(([name, path]) => (existsSync(path) ? [] : name)),
  ];
  if (missing.length === 0) return;
  const install = ['install', '--yes', '--quiet', '--no-install-recommends', ...missing];
  if (process.getuid?.() !== 0 || !findCommand('apt-get'))
    throw new Error(`Some programs are missing. On Debian, run: sudo apt-get ${install.join(' ')}`);
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  execFileSync('apt-get', ['update', '--quiet'], options);
  execFileSync('apt-get', install, options);
}
