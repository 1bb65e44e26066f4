/** Go's runtime, from wasm_exec.js. */
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

/** What the build tells the service worker: the folder of the assets, and those that every visit needs. */
declare const RELEASE: { assets: string; files: string[] };

interface Window {
  /** What loader.js offers to the Go program. */
  pslpLoader: { spawn(module: string): Promise<Worker>; keep(name: string): void; home: string; assets: string };
}
