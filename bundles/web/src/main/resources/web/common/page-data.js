import { element } from "./dom.js";

/**
 * Returns the data that CPLP wrote into this page, and shows its title.
 * @template {{ title: string }} Data
 * @returns {Data}
 */
export function openPageData() {
  /** @type {Data} */
  const data = JSON.parse(element("data", HTMLScriptElement).text);
  document.title = data.title;
  element("title", HTMLElement).textContent = data.title;
  return data;
}
