// What an element takes from the page around it.

/** The nearest `lang`, through shadow roots; empty if there is none. */
export function pageLanguage(element: Element): string {
  const root = element.getRootNode();
  return (
    element.closest('[lang]')?.getAttribute('lang') ??
    (root instanceof ShadowRoot ? pageLanguage(root.host) : '')
  );
}

/** Whether the page has chosen between light and dark, or said that it does both. CSS alone cannot tell. */
export function hasColorScheme(element: Element): boolean {
  return (
    getComputedStyle(element).colorScheme !== 'normal' ||
    element.ownerDocument.head?.querySelector('meta[name="color-scheme"]') !== null
  );
}

/** The shadow roots round a node, and last its document. */
export function rootsOf(node: Node): Node[] {
  const root = node.getRootNode();
  return root instanceof ShadowRoot ? [root, ...rootsOf(root.host)] : [root];
}
