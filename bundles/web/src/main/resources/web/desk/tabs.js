/** @import { ComponentChildren } from "preact" */
/** @import { Desk } from "./desk.js" */
import { h } from "../lib/preact.js";

/**
 * @param {object} props
 * @param {Desk} props.desk
 * @param {Record<string, () => ComponentChildren>} props.tabs gives each tab's content, by its name
 * @param {Record<string, number>} props.counts numbers to show beside some of the names
 */
export function Tabs({ desk, tabs, counts }) {
  const names = Object.keys(tabs);
  const onKeyDown = (/** @type {KeyboardEvent} */ { key }) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (!step) return;
    desk.set({ tab: names[(names.indexOf(desk.tab) + step + names.length) % names.length] });
    document.getElementById(`tab-${desk.tab}`)?.focus();
  };
  const buttons = names.map((name) =>
    h(
      "button",
      {
        id: `tab-${name}`,
        role: "tab",
        "aria-selected": name === desk.tab,
        tabIndex: name === desk.tab ? 0 : -1,
        onClick: () => desk.set({ tab: name }),
      },
      name,
      counts[name] > 0 && h("b", null, ` (${counts[name]})`),
    ),
  );
  return [
    h("nav", { role: "tablist", onKeyDown }, buttons),
    h(
      "section",
      {
        key: desk.tab,
        id: "panel",
        role: "tabpanel",
        tabIndex: -1,
        "aria-labelledby": `tab-${desk.tab}`,
      },
      tabs[desk.tab](),
    ),
  ];
}
