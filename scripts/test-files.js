import { readdirSync } from 'node:fs';

/** All the tests in some folders, unless TESTS is "quick" or "slow". A file says in its name that it is slow. */
export function testFiles(...folders) {
  const { TESTS } = process.env;
  const paceOf = (name) => (name.endsWith('.slow.test.js') ? 'slow' : 'quick');
  if (TESTS && !['quick', 'slow'].includes(TESTS)) throw new Error('TESTS must be "quick" or "slow".');
  return folders.flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith('.test.js') && (!TESTS || TESTS === paceOf(name)))
      .map((name) => `${folder}/${name}`),
  );
}
