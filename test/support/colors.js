// Colours as the browser has worked them out, with a contrast that owes nothing to the element's own sums.
const canvas = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });

export function rgbOf(color) {
  canvas.clearRect(0, 0, 1, 1);
  canvas.fillStyle = color;
  canvas.fillRect(0, 0, 1, 1);
  const [red, green, blue, alpha] = canvas.getImageData(0, 0, 1, 1).data;
  return alpha === 0 ? undefined : [red, green, blue];
}

export function contrastOf(...colors) {
  const [dark, light] = colors
    .map((channels) =>
      channels.map((c) => (c / 255 <= 0.04045 ? c / 255 / 12.92 : ((c / 255 + 0.055) / 1.055) ** 2.4)),
    )
    .map(([red, green, blue]) => 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05)
    .sort((a, b) => a - b);
  return light / dark;
}

export const fillOf = (node) => rgbOf(getComputedStyle(node).backgroundColor);
export const inkOf = (node) => rgbOf(getComputedStyle(node).color);
