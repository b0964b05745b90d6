/**
 * Returns a value that only a fault of the page or the service could leave missing.
 * @template T
 * @param {T | null | undefined} value
 * @param {string} name
 * @returns {T}
 */
export function required(value, name) {
  if (value == null) throw new Error(`${name} is missing`);
  return value;
}
