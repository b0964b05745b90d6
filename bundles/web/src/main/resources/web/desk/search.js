import { h } from "../lib/preact.js";

/**
 * @param {string} label
 * @param {string} value
 * @param {(value: string) => void} onInput
 */
export function searchField(label, value, onInput) {
  return h("input", {
    type: "search",
    "aria-label": label,
    placeholder: label,
    value,
    onInput: (event) => onInput(event.currentTarget.value),
  });
}

/**
 * A search forgives case, outer spaces and no-break spaces.
 * @param {string} search
 * @param {(string | undefined)[]} texts
 */
export function matches(search, ...texts) {
  const wanted = plain(search).trim();
  return texts.some((text) => text != null && plain(text).includes(wanted));
}

/** @param {string} text */
function plain(text) {
  return text.replace(/\s/g, " ").toLowerCase();
}
