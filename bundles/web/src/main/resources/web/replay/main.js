/** @import { Instance, Plan } from "../common/formats.js" */
import { openPageData } from "../common/page-data.js";
import { dropRepeatedClicks } from "../desk/repeated-clicks.js";
import { ReplayPage } from "./page.js";

/** @type {{ title: string, instance: Instance, plan: Plan }} */
const { instance, plan } = openPageData();

export const page = new ReplayPage(instance, plan);

dropRepeatedClicks();
page.showDesk();
