// Starting the command and a browser.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

/** @import { Page } from "playwright-core" */

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const PROGRAM = process.env.ROUTING_SIM ?? `${ROOT}target/debug/routing-sim`;

/**
 * What the command prints with `--json`.
 * @param {string[]} words
 */
export const json = (...words) => JSON.parse(execFileSync(PROGRAM, [...words, "--json"], { cwd: ROOT, stdio: "pipe", encoding: "utf8" }));

/** @param {string[]} words */
export async function serve(...words) {
  const child = spawn(PROGRAM, ["view", "--no-open", ...words], { cwd: ROOT, stdio: ["ignore", "pipe", "ignore"] });
  for await (const address of createInterface(child.stdout)) {
    /** Sends Ctrl-C, and returns the exit status. */
    const stop = async () => (child.kill("SIGINT") ? (await once(child, "exit"))[0] : child.exitCode);
    return { address, stop };
  }
  throw new Error(`view ${words.join(" ")} did not start`);
}

export const launch = () => chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });

/**
 * Waits until the page has nothing under way.
 * @param {Page} page
 */
export const settled = (page) => page.waitForFunction(() => document.body.dataset.ready && document.getElementById("busy")?.hidden);
