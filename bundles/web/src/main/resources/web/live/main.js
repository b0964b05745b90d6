import { dropRepeatedClicks } from "../desk/repeated-clicks.js";
import { LivePage } from "./page.js";

export const page = new LivePage();

dropRepeatedClicks();
page.start();
