// The browser's side of `cargo xtask bench view`. For each file of points, prints the median seconds
// of `build`, from starting `view` to its first picture, and of a frame while panning.

import { json, launch, serve, settled } from "./support.js";

const ROUNDS = 5;
const FRAMES = 40;
const browser = await launch();

/** @param {number[]} values */
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** @param {string} file */
async function measure(file) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  const building = performance.now();
  json("build", file);
  const [build, started] = [performance.now() - building, Date.now()];
  const { address, stop } = await serve(file);
  await page.goto(address);
  await settled(page);
  const shown = await page.evaluate(() => performance.timeOrigin + performance.getEntriesByName("first picture")[0].startTime);
  // The time is the page's own work for a frame, and the drawing, which reading a pixel forces.
  const frames = await page.evaluate(async (count) => {
    const canvas = document.querySelector("canvas");
    const times = [];
    for (let frame = 0; frame < count; frame++) {
      let clock = 0;
      requestAnimationFrame(() => (clock = performance.now()));
      canvas?.dispatchEvent(new KeyboardEvent("keydown", { key: frame % 4 < 2 ? "ArrowLeft" : "ArrowRight" }));
      await new Promise(requestAnimationFrame);
      canvas?.getContext("2d")?.getImageData(0, 0, 1, 1);
      times.push(performance.now() - clock);
    }
    return times;
  }, FRAMES);
  await page.close();
  await stop();
  return { build, first: shown - started, frame: median(frames) };
}

const files = process.argv.slice(2);
const results = files.map(() => /** @type {Record<string, number>[]} */ ([]));
for (let round = 0; round < ROUNDS; round++) {
  for (const [place, file] of files.entries()) results[place].push(await measure(file));
}
await browser.close();
const medians = ["build", "first", "frame"].map((key) => [key, results.map((runs) => median(runs.map((run) => run[key])) / 1000)]);
console.log(JSON.stringify(Object.fromEntries(medians)));
