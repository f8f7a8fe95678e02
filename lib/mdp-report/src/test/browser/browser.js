// Runs the command, and opens its pages while noting every error and request.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const example = (name) => `${process.env.PROJECT}/examples/${name}`;

export const launch = () => chromium.launch({
  executablePath: process.env.CHROMIUM,
  args: ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync"],
});

/** Writes NAME.html and returns the standard output. */
export function report(name, words, exit = 0) {
  rmSync(`${name}.html`, { force: true });
  const run = spawnSync(`${process.env.PROJECT}/mdp`, [...words, "--report", `${name}.html`], { encoding: "utf8" });
  assert.equal(run.status, exit, run.stderr);
  return run.stdout;
}

/** Shows the page to a check, and then requires that it was clean and fitted its window. */
export async function inspect(browser, name, check, { screenshot = name, ...options } = {}) {
  const page = await browser.newPage({ viewport: { width: 1100, height: 900 }, offline: true, ...options });
  const address = pathToFileURL(`${name}.html`).href;
  const faults = [];
  page.on("console", (message) => faults.push(`console: ${message.text()}`));
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("dialog", (dialog) => faults.push(`dialog: ${dialog.message()}`));
  page.on("request", (request) => request.url() === address || faults.push(`request: ${request.url()}`));
  await page.goto(address);
  await check(page);
  await page.screenshot({ path: `${screenshot}.png`, fullPage: true });
  assert.deepEqual(faults, []);
  assert.doesNotMatch(await page.innerHTML("main"), /NaN|Infinity|\[object|>(undefined|null|false)\b(?!<\/td>)/);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= window.innerWidth), "it scrolls sideways");
  await page.close();
}
