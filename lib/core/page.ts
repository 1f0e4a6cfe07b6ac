export interface Page<Item> {
  data: Item[];
  nextCursor: string | null;
}

/** A list short enough to be sent whole. */
export function onePage<Item>(data: Item[]): Page<Item> {
  return { data, nextCursor: null };
}
