/** Makes each thing once for each format. One that is an object comes anew with each snapshot. */
export function byFormat<Format extends string | object, T>(
  make: (format: Format) => T,
): (format: Format) => T {
  const [byText, byObject] = [new Map<string, T>(), new WeakMap<object, T>()];
  return (format) => {
    let made = typeof format === 'string' ? byText.get(format) : byObject.get(format);
    if (made !== undefined) return made;
    const name = typeof format === 'string' ? format : `\0${JSON.stringify(format)}`;
    byText.set(name, (made = byText.get(name) ?? make(format)));
    if (typeof format !== 'string') byObject.set(format, made);
    return made;
  };
}
