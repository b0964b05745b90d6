/** A file is first tried, and is loaded only once the operator has seen what differs from the map that is then in use. */
function MapUpload({ page }) {
  const { actions, messages, newMap } = page;
  const preview = async (file) => {
    page.newMap = null;
    page.newMap = { file, ...(await actions.requests.send("PUT", "api/map?dryRun=true", { body: file })) };
    return page.newMap.differenceCount ? "" : "That is the map in use.";
  };
  const load = () =>
    actions.attempt("map", "Loading the map failed", async () => {
      messages.say("The fleet is coming to rest for the change.");
      try {
        const { map } = await actions.requests.send("PUT", "api/map", { body: newMap.file, headers: { "If-Match": newMap.version } });
        page.newMap = null;
        return `Map number ${map} is in use.`;
      } catch (error) {
        if (error.status !== STALE) throw error;
        const isInUse = await preview(newMap.file);
        throw new Error(`${sentence(error.message)} ${isInUse ? "Your file is now the map in use." : "The preview is made anew. Check it before you load the map."}`);
      }
    });
  const disabled = actions.isBusy("map");
  return [
    filePicker("Try a changed map", "", (file) => actions.attempt("map", `Reading ${file.name} failed`, () => preview(file)), disabled),
    newMap?.differenceCount > 0 && [
      h(MapPreview, { preview: newMap }),
      h("p", { class: "hint" }, "The fleet comes to rest for the change, and then goes on with its jobs."),
      h("div", { class: "row" },
        h("button", { disabled, onClick: load }, "Load this map"),
        h("button", { disabled, onClick: () => Object.assign(page, { newMap: null }).desk.onChange() }, "Leave the map as it is")),
    ],
  ];
}

function MapPreview({ preview }) {
  const list = (heading, lines = [], count = lines.length) =>
    lines.length > 0 && [
      h("b", null, `${heading} (${count})`),
      h("ul", { class: "scrolling", tabIndex: 0, "aria-label": heading }, lines.map((line) => h("li", null, line)), count > lines.length && h("li", null, `and ${count - lines.length} more`)),
    ];
  return [
    list("What differs", preview.differences, preview.differenceCount),
    list("Warnings", preview.warnings),
    list("Jobs that it touches", preview.jobEffects.map(({ id, effect }) => `${id}: ${effect}`), preview.jobCount),
    list("Robots that it touches", preview.robots, preview.robotCount),
    list("What stands in the way just now", preview.obstacles, preview.obstacleCount),
  ];
}
