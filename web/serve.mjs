// Serves build/web to this computer only, on PORT or else on a free port from 8000 up.
import { fileURLToPath } from "node:url";
import { context } from "esbuild";

const host = "127.0.0.1";
const server = await context({});
const { port } = await server.serve({
  host,
  port: process.env.PORT ? Number(process.env.PORT) : undefined,
  servedir: fileURLToPath(new URL("../build/web", import.meta.url)),
});
console.log(`\nOpen http://${host}:${port}/ in a browser. Ctrl-C stops the server.`);
