// The server, as another program sees it.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { request } from "node:http";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { after, test } from "node:test";
import { PROGRAM, ROOT, json, serve } from "./support.js";

const POINTS = "tests/datasets/uniform.csv";
const server = await serve(POINTS);
const { port } = new URL(server.address);
after(server.stop);

/**
 * @param {string} path
 * @param {import("node:http").RequestOptions} [options]
 * @returns {Promise<number | undefined>}
 */
const status = (path, options) =>
  new Promise((resolve, reject) => {
    const asked = request({ host: "127.0.0.1", port, path, agent: false, ...options }, (reply) => resolve(reply.resume().statusCode));
    asked.on("error", reject).end();
  });

test("it listens on 127.0.0.1 alone", async () => {
  assert.match(server.address, /^http:\/\/127\.0\.0\.1:\d+\/$/);
  await assert.rejects(status("/", { host: "127.0.0.2" }));
});

test("only its own page may ask", async () => {
  for (const headers of [{ host: `localhost:${port}` }, { origin: `http://127.0.0.1:${port}` }]) {
    assert.equal(await status("/api/start", { headers }), 200);
  }
  for (const headers of [
    { host: `example.org:${port}` },
    { host: `127.0.0.1.example.org:${port}` },
    { host: "127.0.0.1" },
    { origin: "http://example.org" },
    { origin: `http://127.0.0.1:${Number(port) + 1}` },
    { origin: "null" },
    { "sec-fetch-site": "cross-site" },
  ]) {
    assert.equal(await status("/api/start", { headers }), 403, JSON.stringify(headers));
  }
});

test("a bad request gets a 4xx, and the server carries on", async () => {
  for (const [path, expected] of Object.entries({
    "/../Cargo.toml": 404,
    [`/${POINTS}`]: 404,
    [`/api/network?edges=${POINTS}`]: 400,
    "/api/network?theta=NaN": 400,
    "/api/network?theta=%ff": 400,
    "/api/network?r=1&r=2": 400,
    "/api/network?graph=edges": 400,
    "/api/network?graph=yao&cones=99999999999": 400,
    "/api/routes?routers=chew&from=0&to=240": 400,
    "/api/hop?router=chew&from=-1&to=2&hop=0": 400,
    [`/api/routes?dead=${Array(1001).fill(1)}`]: 400,
    [`/api/find?id=${"a".repeat(20_000)}`]: 414,
  })) {
    assert.equal(await status(path), expected, path.slice(0, 80));
  }
  assert.equal(await status("/", { method: "POST" }), 405);
  assert.equal(await status("/", { headers: { "content-length": 2 ** 40 } }), 413);
  assert.equal(await status("/", { headers: { cookie: "a".repeat(20_000) } }), 431);
  const socket = connect(Number(port), "127.0.0.1");
  socket.write("not HTTP\r\n\r\n");
  assert.match((await socket.toArray()).join(""), /^HTTP\/1.1 400/);
  assert.equal(await status("/api/network"), 200);
});

test("work past a limit is refused, and work that nobody waits for is stopped", { timeout: 120_000 }, async (context) => {
  const folder = mkdtempSync(`${tmpdir()}/view-`);
  context.after(() => rmSync(folder, { recursive: true }));
  json("generate", "uniform", "-n", "60000", "-o", `${folder}/points.csv`);
  const { address, stop } = await serve(`${folder}/points.csv`, "--pairs", "all");
  context.after(stop);
  for (const question of ["network?graph=yao&cones=360", "loads?router=chew&load=pairs"]) {
    const reply = await fetch(`${address}api/${question}`);
    assert.equal(reply.status, 400);
    assert.match(await reply.text(), /past the page's limit/);
  }
  // Left to run, this would hold up the next network for hours.
  await assert.rejects(fetch(`${address}api/network?graph=greedy-spanner&t=1.000001`, { signal: AbortSignal.timeout(500) }));
  assert.equal((await fetch(`${address}api/network?graph=mst`)).status, 200);
});

test("a port in use is an error, and Ctrl-C is none", async () => {
  const second = spawnSync(PROGRAM, ["view", POINTS, "--no-open", "--port", port], { cwd: ROOT, encoding: "utf8" });
  assert.equal(second.status, 2);
  assert.match(second.stderr, new RegExp(`cannot listen on port ${port}`));
  assert.equal(await (await serve(POINTS)).stop(), 0);
});
