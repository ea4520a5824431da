import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

for (const kind of ['remove', 'window', 'upsert', 'blink']) {
  test(`memory levels off as unique text passes through (${kind})`, async () => {
    const script = fileURLToPath(new URL('../support/churn.js', import.meta.url));
    const rows = String(kind === 'remove' ? 1_000_000 : 400_000);
    const { stdout } = await promisify(execFile)(process.execPath, ['--expose-gc', script, kind, rows]);
    // Keeping so much as 8 bytes of each row would be over this.
    assert.ok(Number(stdout) < 3e6, `it grew by ${stdout} bytes`);
  });
}
