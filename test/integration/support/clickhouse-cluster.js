// Two ClickHouse servers on loopback, each one shard of the cluster `pair`.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { answers, freePort, start } from './processes.js';

const [SKIPPING, READING] = [
  '<skip_unavailable_shards>1</skip_unavailable_shards>',
  '<readonly>1</readonly>',
];
const SETTINGS = { default: '', lenient: SKIPPING, reader: READING, lenient_reader: SKIPPING + READING };
const each = (write) =>
  Object.keys(SETTINGS)
    .map((user) => `<${user}>${write(user)}</${user}>`)
    .join('');

const USERS = `<yandex>
  <profiles>${each((user) => SETTINGS[user])}</profiles>
  <users>${each((user) => `<password/><networks><ip>127.0.0.1</ip></networks><profile>${user}</profile><quota>default</quota>`)}</users>
  <quotas><default/></quotas>
</yandex>`;

const configOf = (folder, { http, tcp }, all) => `<yandex>
  <logger><level>error</level><console>1</console></logger>
  <listen_host>127.0.0.1</listen_host><http_port>${http}</http_port><tcp_port>${tcp}</tcp_port>
  <path>${folder}/</path><tmp_path>${folder}/tmp/</tmp_path><users_config>users.xml</users_config>
  <mark_cache_size>5368709120</mark_cache_size><timezone>Asia/Tokyo</timezone>
  <remote_servers><pair>
    ${all.map(({ tcp }) => `<shard><replica><host>127.0.0.1</host><port>${tcp}</port></replica></shard>`).join('')}
  </pair></remote_servers>
</yandex>`;

/** Gives each shard's address, a way to run SQL on it, and a way to stop it. */
export async function startCluster(t, root) {
  const ports = [];
  while (ports.length < 2) ports.push({ http: await freePort(), tcp: await freePort() });
  return Promise.all(
    ports.map(async (own, at) => {
      const [folder, url] = [join(root, `shard-${at}`), `http://127.0.0.1:${own.http}`];
      mkdirSync(folder);
      writeFileSync(join(folder, 'users.xml'), USERS);
      writeFileSync(join(folder, 'config.xml'), configOf(folder, own, ports));
      const command = ['/usr/sbin/clickhouse-server', `--config-file=${folder}/config.xml`];
      const stop = await start(t, folder, command, answers(url));
      const run = async (sql) => {
        const response = await fetch(url, { method: 'POST', body: sql });
        if (!response.ok) throw new Error(await response.text());
        return response.text();
      };
      return { url, run, stop };
    }),
  );
}
