// For `cargo xtask images`. Takes a PNG file to write, the size as WIDTHxHEIGHT, the page's state as
// its address holds it, and then the arguments of `view`.

import { launch, serve, settled } from "./support.js";

const [path, size, state, ...words] = process.argv.slice(2);
const [width, height] = size.split("x").map(Number);
const [browser, { address, stop }] = await Promise.all([launch(), serve(...words)]);
try {
  const page = await browser.newPage({ viewport: { width, height } });
  await page.goto(`${address}#${state}`);
  await settled(page);
  await page.screenshot({ path });
} finally {
  await Promise.all([browser.close(), stop()]);
}
