import { existsSync, readdirSync } from 'node:fs';
import { installedFirefox } from '../../../scripts/browser.js';
import { installDebianPackages, missingChromium } from '../../../scripts/debian.js';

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

/** Debian's, for the tests that are named. */
export function installSystemPackages(tests) {
  const wanted = tests.flatMap((name) => Object.entries(PACKAGES[name] ?? {}));
  installDebianPackages([
    ...missingChromium(),
    ...(installedFirefox() ? [] : ['firefox-esr', 'fonts-dejavu-core']),
    ...wanted.flatMap(([name, path]) => (existsSync(path) ? [] : name)),
  ]);
}
