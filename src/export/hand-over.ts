// The ways in which an export leaves the page.

/** False if the browser does not allow it. The older way works without HTTPS, and in a frame without the permission. */
export async function copyText(text: string): Promise<boolean> {
  let isCopied = false;
  const put = (event: ClipboardEvent) => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
    event.stopImmediatePropagation();
    isCopied = true;
  };
  window.addEventListener('copy', put, true);
  document.execCommand('copy');
  window.removeEventListener('copy', put, true);
  try {
    if (!isCopied) await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/** Its name ends with the viewer's date. */
export function named(file: Blob, name: string, extension: string): File {
  const now = new Date();
  const day = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
  return new File([file], `${name}_${day}.${extension}`, { type: file.type });
}

export function download(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: file.name }).click();
  // Some browsers read the file only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
