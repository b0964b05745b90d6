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
