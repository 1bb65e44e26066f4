// Runs the Go module that comes as the first message. From then on the program answers the messages itself.
"use strict";

importScripts("wasm_exec.js");

/** @param {MessageEvent<WebAssembly.Module>} event */
async function run(event) {
  try {
    const go = new Go();
    await go.run(await WebAssembly.instantiate(event.data, go.importObject));
  } finally {
    postMessage({ kind: "crashed" });
  }
}

addEventListener("message", run, { once: true });
