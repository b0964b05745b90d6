/** @import { ComponentChildren } from "preact" */
/** @import { Desk } from "./desk.js" */
import { h } from "../lib/preact.js";

/** @typedef {[name: string, value: ComponentChildren]} Fact */

/**
 * Shows the facts that have a value.
 * @param {{ facts: Fact[] }} props
 */
export function Facts({ facts }) {
  return h(
    "dl",
    null,
    facts
      .filter(([, value]) => value || value === 0)
      .map(([name, value]) => [h("dt", null, name), h("dd", null, value)]),
  );
}

/** @param {string} text */
export function hint(text) {
  return h("p", { class: "hint" }, text);
}

/**
 * @param {ComponentChildren} text
 * @param {() => void} onClick
 */
export function link(text, onClick) {
  return text && h("button", { type: "button", class: "link", onClick }, text);
}

/**
 * @param {Desk} desk
 * @param {string | undefined} id
 */
export function jobLink(desk, id) {
  return id && link(id, () => desk.chooseJob(id));
}

/**
 * @param {Desk} desk
 * @param {string | undefined} name
 */
export function robotLink(desk, name) {
  return name && link(name, () => desk.chooseRobot(name));
}

/**
 * Offers the rest of a list.
 * @param {Desk} desk
 * @param {string} list
 * @param {number} total
 */
export function moreButton(desk, list, total) {
  const left = total - desk.rowsOf(list);
  return (
    left > 0 &&
    h("button", { type: "button", onClick: () => desk.showMore(list) }, `Show more (${left} left)`)
  );
}

/**
 * @param {string} label
 * @param {boolean} checked
 * @param {(checked: boolean) => void} onChange
 */
export function checkbox(label, checked, onChange) {
  return h(
    "label",
    { class: "check" },
    h("input", {
      type: "checkbox",
      checked,
      onChange: (event) => onChange(event.currentTarget.checked),
    }),
    label,
  );
}

/** @param {Desk} desk */
export function followBox(desk) {
  return checkbox("Follow on the map", desk.following, (following) => desk.set({ following }));
}

/**
 * Returns the options of a `select`.
 * @param {Record<string, string>} labels by their values
 */
export function optionsOf(labels) {
  return Object.entries(labels).map(([value, label]) => h("option", { value }, label));
}
