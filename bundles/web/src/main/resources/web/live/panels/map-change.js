/** @import { LivePage } from "../page.js" */
/** @import { MapChange } from "../service/replies.js" */
import { hint } from "../../desk/controls.js";
import { h } from "../../lib/preact.js";
import { isStale, sentence } from "../service/failures.js";
import { filePicker } from "./forms.js";

/**
 * A file is first tried. It is loaded only once the operator has seen what differs from the map
 * that is then in use.
 * @param {{ page: LivePage }} props
 */
export function MapUpload({ page }) {
  const { desk, attempts, newMap } = page;
  const disabled = attempts.isBusy("map");
  const tryFile = (/** @type {File} */ file) =>
    attempts.run("map", `Reading ${file.name} failed`, async () =>
      (await preview(page, file)) ? "" : "That is the map in use.",
    );
  const leave = () => {
    page.newMap = null;
    desk.onChange();
  };
  return [
    filePicker("Try a changed map", "", tryFile, disabled),
    newMap &&
      newMap.differenceCount > 0 && [
        h(MapPreview, { change: newMap }),
        hint("The fleet comes to rest for the change, and then goes on with its jobs."),
        h(
          "div",
          { class: "row" },
          h(
            "button",
            {
              disabled,
              onClick: () =>
                attempts.run("map", "Loading the map failed", () => load(page, newMap)),
            },
            "Load this map",
          ),
          h("button", { disabled, onClick: leave }, "Leave the map as it is"),
        ),
      ],
  ];
}

/**
 * Returns whether the file differs from the map in use.
 * @param {LivePage} page
 * @param {File} file
 */
async function preview(page, file) {
  page.newMap = null;
  /** @type {MapChange} */
  const change = await page.state.requests.send("PUT", "api/map?dryRun=true", { body: file });
  page.newMap = { ...change, file };
  return change.differenceCount > 0;
}

/**
 * @param {LivePage} page
 * @param {{ file: File, version: string }} previewed
 */
async function load(page, { file, version }) {
  page.messages.say("The fleet is coming to rest for the change.");
  try {
    /** @type {MapChange} */
    const { map } = await page.state.requests.send("PUT", "api/map", {
      body: file,
      headers: { "If-Match": version },
    });
    page.newMap = null;
    return `Map number ${map} is in use.`;
  } catch (error) {
    if (!isStale(error)) throw error;
    const advice = (await preview(page, file))
      ? "The preview is made anew. Check it before you load the map."
      : "Your file is now the map in use.";
    throw new Error(`${sentence(error.message)} ${advice}`);
  }
}

/** @param {{ change: MapChange }} props */
function MapPreview({ change }) {
  const jobs = change.jobEffects.map(({ id, effect }) => `${id}: ${effect}`);
  return [
    list("What differs", change.differences, change.differenceCount),
    list("Warnings", change.warnings),
    list("Jobs that it touches", jobs, change.jobCount),
    list("Robots that it touches", change.robots, change.robotCount),
    list("What stands in the way just now", change.obstacles, change.obstacleCount),
  ];
}

/**
 * @param {string} heading
 * @param {string[]} lines
 */
function list(heading, lines = [], count = lines.length) {
  return (
    lines.length > 0 && [
      h("b", null, `${heading} (${count})`),
      h(
        "ul",
        { class: "scrolling", tabIndex: 0, "aria-label": heading },
        lines.map((line) => h("li", null, line)),
        count > lines.length && h("li", null, `and ${count - lines.length} more`),
      ),
    ]
  );
}
