function SettingsPanel({ page }) {
  const { state, lists, actions } = page;
  const { paused } = state.status;
  const change = ({ id, date, who, what }) => [id, fullDate(date), who, what];
  const setPaused = () => actions.attempt("planning", `${paused ? "Resuming" : "Pausing"} planning failed`, () => actions.send("POST", paused ? "api/resume" : "api/pause").then(() => ""));
  const showOlder = () => actions.attempt("record", "Reading the record failed", () => lists.addOlderRecords());
  return [
    state.mayChange && [h("h3", null, `Map (number ${state.map})`), h(MapUpload, { page })],
    h("h3", null, "Planners and strategies"),
    [...new Set(lists.services.map(({ kind }) => kind))].map((kind) => h(ServiceChoice, { page, kind })),
    state.mayChange &&
      h("div", { class: "row" },
        h("button", { title: "Robots still drive all that is planned", onClick: setPaused }, paused ? "Resume planning" : "Pause planning"),
        h("button", { onClick: () => actions.download("api/backup", "cplp-backup.db") }, "Download a backup")),
    h("h3", null, "Latest changes"),
    h("div", { class: "alerts" }, h(Table, { columns: ["When", "Who", "What"], rows: lists.audit.map(change), empty: "No one has changed anything.", newestFirst: true })),
    lists.hasOlderRecords && h("button", { onClick: showOlder }, "Show older changes"),
  ];
}

function ServiceChoice({ page: { state, lists, actions }, kind }) {
  const own = lists.services.filter((service) => service.kind === kind);
  const onChange = ({ target: { value: name } }) =>
    actions.attempt(`service ${kind}`, `Switching the ${kind} failed`, async () => {
      lists.services = await actions.send("PUT", `api/services/${kind}`, { name });
      return `The ${kind} is now ${name}.`;
    });
  return h("label", { class: "field" }, kind,
    h("select", { "aria-label": kind, disabled: !state.mayChange || actions.isBusy(`service ${kind}`), value: own.find(({ active }) => active)?.name, onChange },
      own.map(({ name, fault }) => h("option", { value: name }, fault ? `${name} (set aside)` : name))));
}

/** A file is first tried, and is loaded only once the operator has seen what differs. */
function MapUpload({ page }) {
  const { actions, newMap } = page;
  const tryFile = (file) =>
    actions.attempt("map", "The map is refused", async () => {
      page.newMap = null;
      page.newMap = { file, ...(await actions.requests.send("PUT", "api/map?dryRun=true", { body: file })) };
      return page.newMap.differenceCount ? "" : "That is the map in use.";
    });
  const load = () =>
    actions.attempt("map", "Loading the map failed", async () => {
      page.messages.say("The fleet is coming to rest for the change.");
      const { map } = await actions.requests.send("PUT", "api/map", { body: newMap.file });
      page.newMap = null;
      return `Map number ${map} is in use.`;
    });
  const list = (heading, lines = [], count = lines.length) =>
    lines.length > 0 && [h("b", null, heading), h("ul", null, lines.slice(0, 8).map((line) => h("li", null, line)), count > 8 && h("li", null, `and ${count - 8} more`))];
  return [
    filePicker("Try a changed map", "", tryFile),
    newMap?.differenceCount > 0 && [
      list("What differs", newMap.differences, newMap.differenceCount),
      list("Warnings", newMap.warnings),
      list("Jobs that it touches", newMap.jobs),
      list("Robots that it touches", newMap.robots),
      list("What stands in the way just now", newMap.obstacles),
      h("p", { class: "hint" }, "The fleet comes to rest for the change, and then goes on with its jobs."),
      h("div", { class: "row" },
        h("button", { disabled: actions.isBusy("map"), onClick: load }, "Load this map"),
        h("button", { onClick: () => Object.assign(page, { newMap: null }).desk.onChange() }, "Leave the map as it is")),
    ],
  ];
}
