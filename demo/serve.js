import { DEMO_MOUNTS, serveFolders } from '../scripts/static-server.js';

const { PORT } = process.env;
const { url } = await serveFolders(DEMO_MOUNTS, { port: Number(PORT ?? 8080) }).catch((error) => {
  if (error.code !== 'EADDRINUSE' || PORT) throw error;
  return serveFolders(DEMO_MOUNTS);
});
console.log(`The demo is at ${url} (Ctrl+C stops it)`);
