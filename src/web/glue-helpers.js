// What the build adds to wasm-bindgen's JavaScript.

/** Node's `fetch` cannot read files, so a bare `init()` needs this. @param {string | URL | Request} source */
export function readOrFetch(source) {
  const files = String(source).startsWith("file:") && globalThis.process?.getBuiltinModule?.("fs");
  return files ? files.readFileSync(new URL(String(source))) : fetch(source);
}

/** Stands in for the wasm's exports until `init()` has finished. */
export function notStarted() {
  const get = () => {
    throw new Error("Saddle Lab has not started. Call `await init()` first.");
  };
  return new Proxy({}, { get });
}

export const freedRuns = new WeakSet();

/** Every use of an object reads its pointer before it enters the wasm. @param {object} run */
export function markFreed(run) {
  freedRuns.add(run);
  const get = () => {
    throw new Error("This run was freed, and cannot be used any more.");
  };
  Object.defineProperty(run, "__wbg_ptr", { enumerable: false, get });
}

/**
 * Two items a turn, which is quicker. `every` is ten times slower once it has met whole and fractional rows.
 * @param {unknown[]} row
 */
function holdsOnlyNumbers(row) {
  for (let left = 0, right = row.length - 1; left <= right; left++, right--) {
    if (typeof row[left] !== "number" || typeof row[right] !== "number") return false;
  }
  return true;
}

/**
 * Copies a table into wasm's memory, row after row. Says whether it is arrays of numbers.
 * @param {unknown[]} rows
 * @param {number} columns
 * @param {Float64Array} target
 */
export function copyRows(rows, columns, target) {
  const count = target.length / columns;
  for (let index = 0; index < count; index++) {
    const row = rows[index];
    if (!Array.isArray(row) || row.length !== columns || !holdsOnlyNumbers(row)) return false;
    target.set(row, index * columns);
  }
  // A getter may have made wasm's memory grow, which leaves this view empty.
  return target.length > 0;
}
