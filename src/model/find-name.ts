/** The name itself if it is known; or else the only known one that differs just by case, padding or Unicode form. */
export function findName(name: string, known: readonly string[]): string | undefined {
  if (known.includes(name)) return name;
  const wanted = plainForm(name);
  const fitting = known.filter((candidate) => plainForm(candidate) === wanted);
  return fitting.length === 1 ? fitting[0] : undefined;
}

function plainForm(name: string): string {
  return name
    .normalize('NFKC')
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .trim()
    .toLowerCase();
}
