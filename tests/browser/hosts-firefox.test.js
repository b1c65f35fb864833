// Playwright cannot drive Debian's Firefox, so a page runs the lab and reports to the server.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { json } from "node:stream/consumers";
import { test } from "node:test";
import { LAB, SCRIPT, serve } from "./hosts.js";
import { assertSameRun, nativeRun } from "./support.js";

const PAGE = `<!doctype html><script>
  const report = (body) => fetch("/report", { method: "POST", body: JSON.stringify(body) });
  onerror = (message) => report({ fault: message });
  onunhandledrejection = ({ reason }) => report({ fault: String(reason) });
  onload = async () => {
    const lab = document.querySelector("umsrd-lab");
    await lab.play();
    await new Promise((resolve) => lab.addEventListener("step", resolve));
    await lab.step(Infinity);
    await new Promise(requestAnimationFrame);
    const canvas = lab.shadowRoot.querySelector("umsrd-plot").shadowRoot.querySelector("canvas");
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    report({ summary: await lab.summary(), colors: new Set(new Uint32Array(data.buffer)).size });
  };
</script><script src="umsrd.js"></script>${LAB}`;

/** Background traffic is off, and the test's server, as the proxy, refuses any that is left. */
const preferences = (port) => ({
  "app.normandy.enabled": false,
  "app.update.enabled": false,
  "browser.newtabpage.enabled": false,
  "browser.region.network.url": "",
  "browser.safebrowsing.malware.enabled": false,
  "browser.safebrowsing.phishing.enabled": false,
  "browser.startup.homepage_override.mstone": "ignore",
  "datareporting.policy.dataSubmissionEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disablePrefetch": true,
  "network.trr.mode": 5,
  "network.proxy.type": 1,
  "network.proxy.http": "127.0.0.1",
  "network.proxy.http_port": port,
  "network.proxy.ssl": "127.0.0.1",
  "network.proxy.ssl_port": port,
  "network.proxy.allow_bypass": false,
  "network.proxy.failover_direct": false,
});

function firefoxPath() {
  const found = ["firefox-esr", "firefox"]
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);
  const path = process.env.FIREFOX ?? found;
  assert.ok(path, "Firefox is not on PATH. Install it, or set FIREFOX.");
  return path;
}

test("Firefox plays, draws and finishes Experiment 5", { timeout: 180_000 }, async (t) => {
  let receive;
  const reported = new Promise((resolve) => {
    receive = (request, response) => resolve(json(request).finally(() => response.end()));
  });
  const { origin, port } = await serve(t, { "/": PAGE, "/umsrd.js": SCRIPT, "/report": receive });

  const profile = mkdtempSync(join(tmpdir(), "umsrd-firefox-"));
  const lines = Object.entries(preferences(port)).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
  );
  writeFileSync(join(profile, "user.js"), lines.join(""));
  const options = { stdio: "ignore", env: { ...process.env, HOME: profile } };
  const flags = ["--headless", "--no-remote", "--profile", profile];
  const firefox = spawn(firefoxPath(), [...flags, origin], options);
  const exited = once(firefox, "exit").then(([code]) => ({ fault: `Firefox exited: ${code}` }));
  t.after(async () => {
    firefox.kill();
    await exited;
    rmSync(profile, { recursive: true, maxRetries: 10 });
  });

  const { fault, summary, colors } = await Promise.race([reported, exited]);
  assert.equal(fault, undefined);
  assertSameRun(summary, nativeRun("paper-5"));
  assert.ok(colors > 10, `The picture has ${colors} colors.`);
});
