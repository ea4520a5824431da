/** A column that is squeezed keeps at least this. */
const LEAST = 48;
const READABLE = 88;

/** The widths of the columns of row labels, which share whatever room they are given. */
export class LabelWidths {
  /** What each needs, as far as it has been measured. */
  needs: number[] = [];
  /** Whether the next measures replace those. Until then they stand, so that the view keeps its width and its place. */
  isStale = false;
  /** Those that the config or a drag has set. */
  fixed: (number | null | undefined)[] = [];
  widths: number[] = [];

  get total(): number {
    return sum(this.widths);
  }

  /** What they would take, with room for all. */
  get wanted(): number {
    return sum(this.widths.map((_, at) => this.fixed[at] ?? this.needs[at] ?? 0));
  }

  /** Measured columns make do with `room`. Set ones give way only to keep all within `most`. */
  share(count: number, room: number, most: number): void {
    const columns = Array.from({ length: count }, (_, at) => ({
      fixed: this.fixed[at],
      need: this.needs[at] ?? 0,
    }));
    // The widest give way first.
    const widthsAt = (cap: number) => columns.map(({ fixed, need }) => fixed ?? Math.min(need, cap));
    const caps = columns
      .filter(({ fixed }) => !fixed)
      .map(({ need }) => need)
      .sort((a, b) => a - b);
    let left = room - sum(columns.map(({ fixed }) => fixed ?? 0));
    while (caps.length > 0 && caps[0] * caps.length <= left) left -= caps.shift() ?? 0;
    const widths = widthsAt(caps.length > 0 ? Math.max(LEAST, left / caps.length) : Infinity);
    const scale = Math.min(1, most / Math.max(1, sum(widths)));
    this.widths = widths.map((width) => Math.floor(width * scale));
  }

  /** Whether sharing has left one too narrow to read. */
  get isCramped(): boolean {
    return this.widths.some(
      (width, at) => !this.fixed[at] && width < Math.min(READABLE, this.needs[at] ?? 0),
    );
  }

  /** Counted from the first. */
  startOf(index: number): number {
    return sum(this.widths.slice(0, index));
  }
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
