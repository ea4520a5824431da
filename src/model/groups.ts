/** Items sorted into numbered groups. Group `n` is `members[starts[n]]` up to `members[starts[n + 1]]`. */
export interface Groups {
  readonly starts: Int32Array;
  readonly members: Int32Array;
}

/** Groups the items 0, 1, 2… in linear time, and keeps their order. An item of a negative group is left out. */
export function groupItems(groupOf: Int32Array, groupCount: number): Groups {
  const starts = new Int32Array(groupCount + 1);
  for (let item = 0; item < groupOf.length; item++) if (groupOf[item] >= 0) starts[groupOf[item]]++;
  for (let group = 1; group <= groupCount; group++) starts[group] += starts[group - 1];
  const members = new Int32Array(starts[groupCount]);
  // Each entry is now its group's end, and moves back to its start as the group is filled in.
  for (let item = groupOf.length - 1; item >= 0; item--) {
    if (groupOf[item] >= 0) members[--starts[groupOf[item]]] = item;
  }
  return { starts, members };
}

export function membersOf({ starts, members }: Groups, group: number): Int32Array {
  return members.subarray(starts[group], starts[group + 1]);
}

/** 0, 1, 2… */
export function sequence(length: number): Int32Array {
  const items = new Int32Array(length);
  for (let item = 0; item < length; item++) items[item] = item;
  return items;
}
