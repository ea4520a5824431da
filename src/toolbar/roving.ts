/** The item that an arrow, Home or End goes to from another, round the ends; if the key is one of those. */
export function stepAmong<Item extends HTMLElement>(
  items: readonly Item[],
  from: Element | null,
  key: string,
  way: 'across' | 'down',
): Item | undefined {
  const forward = way === 'down' ? 'ArrowDown' : from?.matches(':dir(rtl)') ? 'ArrowLeft' : 'ArrowRight';
  const back = way === 'down' ? 'ArrowUp' : forward === 'ArrowLeft' ? 'ArrowRight' : 'ArrowLeft';
  const index = items.findIndex((item) => item.contains(from));
  if (key === forward) return items[(index + 1) % items.length];
  if (key === back) return items.at(Math.max(index, 0) - 1);
  return key === 'Home' ? items[0] : key === 'End' ? items.at(-1) : undefined;
}

export function isDisplayed(node: Element): boolean {
  return node.getClientRects().length > 0;
}
