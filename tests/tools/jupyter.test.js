// The notebook recipe, in a real Jupyter server on loopback.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { test } from "node:test";
import { assertRunsExperiment5 } from "../browser/hosts.js";
import { button, useBrowser } from "../browser/support.js";
import { folderWith } from "../packaging/support.js";
import { blocksOf, manual } from "./support.js";

const { openHost, openSite } = useBrowser();

/** Serves a folder until the test ends, and gives the address with its token. */
function startJupyter(t, folder) {
  const flags = ["--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=18888"];
  const env = { ...process.env, HOME: folder };
  const server = spawn("jupyter-notebook", flags, { cwd: folder, env });
  const exit = once(server, "exit");
  t.after(() => server.kill() && exit);
  let log = "";
  return new Promise((resolve, reject) => {
    exit.then(() => reject(new Error(log)), reject);
    server.stderr.on("data", (text) => {
      log += text;
      const [address] = log.match(/http:\/\/127\.0\.0\.1:\d+\/\?token=\w+\s/) ?? [];
      if (address) resolve(new URL(address));
    });
  });
}

test("a notebook shows the whole lab, and offers what its server will not let it save", async (t) => {
  const source = blocksOf(manual("embedding.md")).find(({ name }) => name === "notebook").body;
  const cells = [{ cell_type: "code", source, metadata: {}, outputs: [], execution_count: null }];
  const metadata = { kernelspec: { name: "python3", display_name: "Python 3" } };
  const notebook = JSON.stringify({ cells, metadata, nbformat: 4, nbformat_minor: 4 });
  const site = await openSite(t, "paper-5");
  await site.getByText("Share and export").click();
  await button(site, "Embed").click();
  const saving = site.waitForEvent("download");
  await button(site, "Save offline HTML").click();

  // The folder must outlive the server, and hooks run in the order given.
  const cleanups = [];
  const folder = folderWith({ after: (hook) => cleanups.push(hook) }, { "notes.ipynb": notebook });
  await (await saving).saveAs(join(folder, "experiment.html"));
  // Jupyter's own page logs errors of its own.
  const page = await openHost(t, "", { expectedErrors: /./ });
  const address = await startJupyter(t, folder);
  t.after(cleanups[0]);
  await page.goto(new URL(`/notebooks/notes.ipynb${address.search}`, address).href);
  await page.waitForFunction("window.Jupyter?.notebook?.kernel?.is_connected()");
  await page.evaluate("Jupyter.notebook.execute_all_cells()");
  const frame = await (await page.waitForSelector(".output iframe")).contentFrame();
  await assertRunsExperiment5(frame);
  const [needed, given] = await frame.evaluate(
    "[document.documentElement.scrollHeight, innerHeight]",
  );
  assert.ok(needed <= given, `The lab needs ${needed} pixels, and has ${given}.`);

  let downloads = 0;
  page.on("download", () => downloads++);
  await frame.getByText("Share and export").click();
  await button(frame, "Save CSV: UM-SRD").click();
  await frame.getByText("this site blocks downloads").waitFor();
  await button(frame, "Show it here").click();
  const table = await frame.getByLabel("Paste this into a file").inputValue();
  assert.equal(table.trim().split("\n").length, 101);
  await button(frame, "Save PNG").click();
  await button(frame, "Show it here").click();
  await frame.getByRole("img", { name: /\.png$/ }).evaluate((image) => image.decode());
  assert.equal(downloads, 0);
});
