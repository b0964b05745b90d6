import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { launchBrowser } from "./browser.js";
import { LAUNCHER } from "./service.js";

export const LIMIT = { timeout: 600_000 };
export const TABLET = { viewport: { width: 768, height: 1024 }, hasTouch: true, isMobile: true };

/** How long a test waits for a condition before it fails. */
const PATIENCE = Number(process.env.PATIENCE ?? 60_000);

export const folder = mkdtempSync(join(tmpdir(), "cplp-"));
const browser = await launchBrowser();
after(() => browser.close().then(() => rmSync(folder, { recursive: true })));

/** Opens a page until the test ends. The test fails if a script does, or if a request leaves the origin. */
export async function openPage(context, url, options = {}) {
  const page = await browser.newPage({
    viewport: { width: 1366, height: 768 },
    locale: "en-GB",
    ...options,
  });
  page.setDefaultTimeout(PATIENCE);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on(
    "request",
    (request) =>
      request.url().startsWith(url.split("#")[0]) ||
      /^(data|blob):/.test(request.url()) ||
      faults.push(request.url()),
  );
  context.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(url);
  const button = (name) => page.getByRole("button", { name, exact: true });
  return {
    page,
    button,
    tab: (name) => page.getByRole("tab", { name }).click(),
    press: (name) => button(name).click(),
    see: (text) => page.getByText(text).first().waitFor(),
    // Evaluates an expression that may use what the page's main module exports.
    ask: (expression) => page.evaluate(`(${importMain})().then(({ page, view }) => ${expression})`),
    frames: () =>
      page.evaluate(
        () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
      ),
    until: async (condition) => {
      for (const end = Date.now() + PATIENCE; !(await condition()); await sleep(50))
        assert.ok(Date.now() < end, `never held: ${condition}`);
    },
    // With SCREENSHOTS naming a folder, the tests leave pictures there to look at.
    shoot: (picture) =>
      process.env.SCREENSHOTS &&
      page.screenshot({ path: join(process.env.SCREENSHOTS, `${picture}.png`) }),
  };
}

/** Runs in the browser. A page that is one file imports its main module by name. */
function importMain() {
  const { src, text } = document.querySelector("script[type=module]");
  return import(src || text.split('"')[1]);
}

export function writeInstance(instance, name = "site.json") {
  const file = join(mkdtempSync(join(folder, "site-")), name);
  writeFileSync(file, JSON.stringify(instance));
  return file;
}

/** Runs a command on an instance, and returns the address of the page that it writes. */
export function pageOf(command, instance, ...options) {
  const file = writeInstance(instance);
  const { stderr } = spawnSync(LAUNCHER, [command, file, "--html", `${file}.html`, ...options], {
    encoding: "utf8",
  });
  assert.ok(existsSync(`${file}.html`), stderr);
  return `file://${file}.html`;
}

/** Returns whether all of an element is on the screen, with none of its text cut off by itself or by what holds it. */
export function isReadable(locator) {
  return locator.evaluate((element) => {
    const text = document.createRange();
    text.selectNodeContents(element);
    const { left, right, top, bottom } = text.getBoundingClientRect();
    const holds = (box) =>
      left >= box.left - 1 &&
      right <= box.right + 1 &&
      top >= box.top - 1 &&
      bottom <= box.bottom + 1;
    for (let holder = element; holder; holder = holder.parentElement) {
      if (getComputedStyle(holder).overflow !== "visible" && !holds(holder.getBoundingClientRect()))
        return false;
    }
    return holds({ left: 0, top: 0, right: innerWidth, bottom: innerHeight });
  });
}
