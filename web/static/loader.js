// Starts the page's Go program, and starts workers for it. All else that the page does is in Go.
"use strict";

(() => {
  const assets = new URL(".", /** @type {HTMLScriptElement} */ (document.currentScript).src);
  const home = new URL("../..", assets);

  /** @type {Map<string, Promise<WebAssembly.Module>>} */
  const modules = new Map();

  /**
   * Fetches a module, and leaves a copy where the service worker looks, so that it is downloaded only once.
   * @param {string} name
   */
  async function download(name) {
    const url = new URL(`${name}.wasm.gz`, assets);
    const response = await fetch(url);
    if (!response.ok) throw new Error(`${name}.wasm.gz: HTTP ${response.status}`);
    const bytes = await response.arrayBuffer();
    try {
      const cache = await caches.open(`pslp ${assets}`);
      if (!(await cache.match(url))) await cache.put(url, new Response(bytes));
    } catch {
      // Without a cache, as over plain HTTP, the page works all the same, but not offline.
    }
    return bytes;
  }

  /**
   * Modules ship compressed, since a plain file server compresses nothing. Some hosts unpack them on the way.
   * @param {ArrayBuffer} bytes
   */
  function compile(bytes) {
    const isGzip = new DataView(bytes).getUint16(0) === 0x1f8b;
    if (!isGzip) return WebAssembly.compile(bytes);
    const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return WebAssembly.compileStreaming(new Response(unpacked, { headers: { "Content-Type": "application/wasm" } }));
  }

  /** @param {string} name */
  function compiled(name) {
    let module = modules.get(name);
    if (!module) {
      module = download(name).then(compile);
      modules.set(name, module);
      module.catch(() => modules.delete(name));
    }
    return module;
  }

  /** @param {string} name */
  async function spawn(name) {
    const module = await compiled(name);
    const worker = new Worker(new URL("worker.js", assets));
    worker.postMessage(module);
    return worker;
  }

  /**
   * Fetches a module only to have it offline. Should that fail, it is fetched when it is needed.
   * @param {string} name
   */
  function keep(name) {
    if (window.caches && !modules.has(name)) download(name).catch(() => {});
  }

  async function start() {
    const go = new Go();
    await go.run(await WebAssembly.instantiate(await compiled("pslp"), go.importObject));
    throw new Error("it ran out of memory");
  }

  /** @param {Error} cause */
  function report(cause) {
    const status = /** @type {HTMLElement} */ (document.getElementById("status"));
    status.className = "status bad";
    status.textContent = `pslp cannot run here (${cause.message}). Reload the page, or try a newer browser.`;
  }

  window.pslpLoader = { spawn, keep, home: home.href, assets: assets.href };
  start().catch(report);
})();
