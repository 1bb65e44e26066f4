// Drives Firefox over WebDriver BiDi, with the three commands that a test needs.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { WebSocket } from "ws";

/**
 * Opens a page, runs a function in it, and returns the text that the function gives.
 * @param {string} program
 * @param {string} url
 * @param {(argument: string) => Promise<string>} script
 * @param {string} argument
 */
export async function runInFirefox(program, url, script, argument) {
  const profile = await mkdtemp(path.join(tmpdir(), "pslp-firefox-"));
  const firefox = spawn(program, ["--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0"], { stdio: ["ignore", "ignore", "pipe"] });
  const ended = once(firefox, "exit");
  try {
    const address = await new Promise((resolve, reject) => {
      firefox.stderr.on("data", (text) => /ws:\/\/\S+/.test(text) && resolve(/ws:\/\/\S+/.exec(text)?.[0]));
      ended.then(() => reject(new Error("Firefox ended before it listened")));
    });
    const socket = new WebSocket(`${address}/session`);
    await once(socket, "open");
    /** @type {(method: string, params: object) => Promise<any>} */
    const call = async (method, params) => {
      socket.send(JSON.stringify({ id: 1, method, params }));
      const reply = JSON.parse((await once(socket, "message"))[0]);
      if (reply.type === "error" || reply.result.type === "exception") throw new Error(`${method}: ${reply.message ?? reply.result.exceptionDetails.text}`);
      return reply.result;
    };
    await call("session.new", { capabilities: {} });
    const { context } = await call("browsingContext.create", { type: "tab" });
    await call("browsingContext.navigate", { context, url, wait: "complete" });
    const { result } = await call("script.callFunction", {
      functionDeclaration: String(script), arguments: [{ type: "string", value: argument }], target: { context }, awaitPromise: true,
    });
    socket.close();
    return String(result.value);
  } finally {
    firefox.kill();
    await ended;
    await rm(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}
