const h = preact.h;

/** `tabs` maps each tab's name to a function that gives its content. `counts` may have a number to show beside a name. */
function Tabs({ desk, tabs, counts = {} }) {
  const names = Object.keys(tabs);
  const onKeyDown = ({ key }) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (!step) return;
    desk.set({ tab: names.at((names.indexOf(desk.tab) + step) % names.length) });
    document.getElementById(`tab-${desk.tab}`).focus();
  };
  const tab = (name) =>
    h("button", { id: `tab-${name}`, role: "tab", "aria-selected": name === desk.tab, tabIndex: name === desk.tab ? 0 : -1, onClick: () => desk.set({ tab: name }) },
      name, counts[name] > 0 && h("b", null, ` (${counts[name]})`));
  return [
    h("nav", { role: "tablist", onKeyDown }, names.map(tab)),
    h("section", { key: desk.tab, id: "panel", role: "tabpanel", tabIndex: -1, "aria-labelledby": `tab-${desk.tab}` }, tabs[desk.tab]()),
  ];
}

/** Shows `[name, value]` pairs, leaving out those with no value. */
function Facts({ facts }) {
  return h("dl", null, facts.filter(([, value]) => value || value === 0).map(([name, value]) => [h("dt", null, name), h("dd", null, value)]));
}

function link(text, onClick) {
  return text && h("button", { type: "button", class: "link", onClick }, text);
}

/** Offers the rest of a list that has `total` rows. */
function moreButton(desk, list, total) {
  const left = total - desk.rowsOf(list);
  return left > 0 && h("button", { type: "button", onClick: () => desk.showMore(list) }, `Show more (${left} left)`);
}

function checkbox(label, checked, onChange) {
  return h("label", { class: "check" }, h("input", { type: "checkbox", checked, onChange: (event) => onChange(event.target.checked) }), label);
}

function searchField(label, value, onInput) {
  return h("input", { type: "search", "aria-label": label, placeholder: label, value, onInput: (event) => onInput(event.target.value) });
}

/** A search forgives case, outer spaces and no-break spaces. */
function matches(search, ...texts) {
  const plain = (text) => text.replace(/\s/g, " ").toLowerCase();
  const wanted = plain(search).trim();
  return texts.some((text) => text != null && plain(text).includes(wanted));
}

function lengthOfTime(seconds) {
  if (seconds < 100) return `${Math.round(seconds)} s`;
  if (seconds < 6000) return `${Math.round(seconds / 60)} min`;
  return seconds < 172_800 ? `${(seconds / 3600).toFixed(1)} h` : `${(seconds / 86_400).toFixed(1)} days`;
}

function fromNow(time, now) {
  if (!Number.isFinite(time)) return "";
  return time > now ? `in ${lengthOfTime(time - now)}` : `${lengthOfTime(now - time)} ago`;
}
