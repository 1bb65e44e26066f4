// The two hosts of the page: a plain file server, and `pslp serve`. Both listen on a free port of the loopback address.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

export const checkout = fileURLToPath(new URL("../..", import.meta.url));
export const site = path.join(checkout, "dist/site");
const program = path.join(checkout, "bin/pslp");

/** The reference material. */
export const shared = process.env.PSLP_SHARED ?? path.join(checkout, "../shared");
/** The options of a test that reads it. */
export const needsShared = { skip: !existsSync(path.join(shared, "expected")) && "the folder shared is not beside the checkout" };

/** @type {Record<string, string>} */
const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/**
 * Serves dist/site as the plainest host would: under a sub-path, and with no compression.
 * Another `read` stands in for another release, and `sent` lists each answer.
 */
export async function serveFiles() {
  const prefix = "/tools/pslp/";
  const host = {
    url: "",
    /** @type {{method?: string, path: string, bytes: number}[]} */
    sent: [],
    /** @type {(name: string) => Promise<Buffer | string>} */
    read: (name) => readFile(path.join(site, name)),
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? "", host.url);
    const name = pathname.slice(prefix.length) || "index.html";
    const content = pathname.startsWith(prefix) ? await host.read(name).catch(() => null) : null;
    host.sent.push({ method: request.method, path: request.url ?? "", bytes: content?.length ?? 0 });
    response.writeHead(content ? 200 : 404, { "Content-Type": types[path.extname(name)] ?? "application/octet-stream" }).end(content);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  host.url = `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}${prefix}`;
  return host;
}

/**
 * Starts `pslp serve` on a data folder of its own.
 * @param {{args?: string[], token?: string}} options
 */
export async function servePslp({ args = [], token = "" } = {}) {
  const data = await mkdtemp(path.join(tmpdir(), "pslp-e2e-"));
  /** @param {string} address */
  async function start(address) {
    const child = spawn(program, ["serve", "--listen", address, "--data", data, ...args],
      { env: { ...process.env, PSLP_TOKEN: token }, stdio: ["ignore", "pipe", "ignore"] });
    const exited = once(child, "exit");
    const [line] = await Promise.race([once(createInterface(child.stdout), "line"), exited]);
    const [url] = /http:\S+/.exec(line) ?? [];
    if (!url) throw new Error(`pslp serve did not start: ${line}`);
    return { url, stop: () => (child.kill(), exited) };
  }
  let running = await start("127.0.0.1:0");
  const { url } = running;
  return {
    url,
    stop: () => running.stop(),
    async restart() {
      running = await start(new URL(url).host);
    },
    async close() {
      await running.stop();
      await rm(data, { recursive: true });
    },
  };
}

/**
 * Runs the command, and gives what it prints.
 * @param {string[]} args
 * @param {string | Buffer} [input]
 */
export function pslp(args, input) {
  return execFileSync(program, args, { input, encoding: "utf8", maxBuffer: 1 << 28, stdio: "pipe" });
}
