import { cpSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { scratchFolder } from '../../support/pages.js';
import { answers, freePort, run, start } from './processes.js';

const configOf = (socket, url) => `<?php
define('DB_HOST', 'localhost:${socket}');
define('DB_NAME', 'site');
define('DB_USER', 'root');
define('DB_PASSWORD', '');
define('DB_CHARSET', 'utf8mb4');
define('WP_HOME', '${url}');
define('WP_SITEURL', '${url}');
// It must call no other site.
define('WP_HTTP_BLOCK_EXTERNAL', true);
define('DISABLE_WP_CRON', true);
$table_prefix = 'wp_';
require_once ABSPATH . 'wp-settings.php';`;

const installer = (socket) => `<?php
(new mysqli('localhost', 'root', '', '', 0, '${socket}'))->query('CREATE DATABASE site');
define('WP_INSTALLING', true);
function wp_new_blog_notification() {}
require 'wp-load.php';
require 'wp-admin/includes/upgrade.php';
wp_install('Site', 'administrator', 'administrator@example.com', false);
wp_insert_user(['user_login' => 'author', 'user_pass' => wp_generate_password(), 'role' => 'author']);
update_option('show_avatars', 0);
activate_plugin('pivot-table/pivot-table.php');`;

/** As the editor saves a post, with the filters of the user's role. */
const POSTER = `<?php
require 'wp-load.php';
wp_set_current_user(get_user_by('login', $argv[1])->ID);
echo wp_insert_post(['post_title' => 'Sales', 'post_status' => 'publish', 'post_content' => wp_slash($argv[2])]);`;

/** A copy of Debian's WordPress on loopback, with a database of its own and the example plugin. */
export async function startWordPress(t) {
  const stops = [];
  // The servers must end before their folder goes.
  t.after(() => Promise.all(stops.map((stop) => stop())));
  const [servers, folder] = [{ after: (stop) => stops.push(stop) }, scratchFolder(t)];
  const [site, socket, port] = [join(folder, 'site'), join(folder, 'db.sock'), await freePort()];
  const url = `http://127.0.0.1:${port}`;
  await run(folder, 'cp', '--recursive', '--dereference', '/usr/share/wordpress', site);
  const plugin = join(site, 'wp-content/plugins/pivot-table');
  cpSync('examples/wordpress', plugin, { recursive: true });
  cpSync('dist', join(plugin, 'dist'), { recursive: true });
  for (const [name, text] of Object.entries({
    'wp-config.php': configOf(socket, url),
    'set-up.php': installer(socket),
    'post.php': POSTER,
  }))
    writeFileSync(join(site, name), text);

  const database = ['--no-defaults', `--datadir=${folder}/db`, `--user=${userInfo().username}`];
  await run(folder, 'mariadb-install-db', ...database, '--auth-root-authentication-method=normal', '--force');
  await start(
    servers,
    folder,
    [
      '/usr/sbin/mariadbd',
      ...database,
      `--socket=${socket}`,
      `--pid-file=${folder}/db.pid`,
      '--skip-networking',
    ],
    (log) => log.includes('ready for connections'),
  );
  await run(site, 'php', 'set-up.php');
  await start(servers, site, ['php', '-S', `127.0.0.1:${port}`], answers(url));
  return {
    site,
    post: async (role, content) =>
      `${url}/?p=${parseInt(await run(site, 'php', '-d', 'error_reporting=1', 'post.php', role, content))}`,
  };
}
