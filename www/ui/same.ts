// Compares data without writing it out, which is slow for a large matrix.

/** Whatever the order of the keys and the kind of the lists. `known` is plain data; `given` may be anything. */
export function isSame(known: unknown, given: unknown): boolean {
  if (known === given || !isObject(known) || !isObject(given)) return known === given;
  if (isList(known) || isList(given)) {
    if (!isList(known) || !isList(given) || known.length !== given.length) return false;
    return Array.from(known).every((item, index) => isSame(item, given[index]));
  }
  return Object.keys({ ...known, ...given }).every((key) => isSame(known[key], given[key]));
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}
