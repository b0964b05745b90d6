/** @import { LivePage } from "../page.js" */
import { hint } from "../../desk/controls.js";
import { Tabs } from "../../desk/tabs.js";
import { h } from "../../lib/preact.js";
import { AlertsPanel } from "./alerts.js";
import { form } from "./forms.js";
import { JobsPanel } from "./jobs.js";
import { RobotsPanel } from "./robots.js";
import { SettingsPanel } from "./settings.js";
import { TrafficPanel } from "./traffic.js";

/** The content of each tab, by its name. */
export const PANELS = {
  Jobs: JobsPanel,
  Robots: RobotsPanel,
  Alerts: AlertsPanel,
  Traffic: TrafficPanel,
  Settings: SettingsPanel,
};

/**
 * The tabs, once the page has connected.
 * @param {{ page: LivePage }} props
 */
export function Side({ page }) {
  const { desk, state, lists } = page;
  if (state.requests.needsToken) return h(Login, { page });
  if (!page.map) return hint("Connecting to the service.");
  const tabs = Object.fromEntries(
    Object.entries(PANELS).map(([name, panel]) => [name, () => h(panel, { page })]),
  );
  return h(Tabs, { desk, tabs, counts: { Alerts: lists.alertCount } });
}

/** @param {{ page: LivePage }} props */
function Login({ page }) {
  const { requests } = page.state;
  return h(
    "section",
    { id: "panel" },
    h("h2", null, "This service needs a token"),
    form(
      (fields) => {
        requests.useToken(`${fields.get("token")}`.trim());
        page.show();
      },
      h("input", {
        name: "token",
        type: "password",
        "aria-label": "Token",
        autocomplete: "off",
        required: true,
      }),
      h("button", null, "Connect"),
    ),
    h("p", { class: "failed", role: "alert" }, requests.tokenIsWrong && "That token is wrong."),
  );
}
