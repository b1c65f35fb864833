// A host's server on loopback, and what the tests of hosts share.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { assertSameRun, nativeRun } from "./support.js";

export const SCRIPT = readFileSync(new URL("../../build/web/umsrd.js", import.meta.url));
export const LAB = '<umsrd-lab preset="paper-5"></umsrd-lab>';

export const packageUrl = (path) => new URL(`../../node_modules/${path}`, import.meta.url);

/**
 * Serves, until the test ends, a path's body or [body, headers]. Anything else is not found.
 * `requests` lists the paths asked for.
 */
export async function serve(t, files) {
  const requests = [];
  const server = createServer((request, response) => {
    if (request.url === "/favicon.ico") return response.writeHead(204).end();
    requests.push(request.url);
    const [body, headers] = [files[request.url]].flat();
    if (typeof body === "function") return body(request, response);
    const type = request.url.endsWith(".js") ? "text/javascript" : "text/html; charset=utf-8";
    response.writeHead(body ? 200 : 404, { "Content-Type": type, ...headers }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => {
    server.close();
    server.closeAllConnections();
  });
  const { port } = server.address();
  return { origin: `http://127.0.0.1:${port}`, port, requests };
}

/** Runs the first lab of a page or frame, which must hold Experiment 5, and checks its numbers. */
export async function assertRunsExperiment5(scope) {
  const lab = scope.locator("umsrd-lab").first();
  await lab.getByText("Step 0,").waitFor();
  const summary = await lab.evaluate((one) => one.step(Infinity).then(() => one.summary()));
  assertSameRun(summary, nativeRun("paper-5"));
}

/** Lets a number of animation frames pass. */
export function frames(page, count) {
  return page.evaluate(async (left) => {
    for (let i = 0; i < left; i++) await new Promise(requestAnimationFrame);
  }, count);
}
