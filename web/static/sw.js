// The service worker: it keeps a copy of the site for work offline, and never stands between a user and a new release.
// The build puts a line before this file that defines RELEASE.
"use strict";

/* global RELEASE */

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const home = worker.registration.scope;
const assets = new URL(RELEASE.assets, home).href;
const cacheName = `pslp ${assets}`;

// A tab that was open before a release still starts workers from its own files.
const releasesKept = 2;
const patienceMilliseconds = 3000;

async function install() {
  const cache = await caches.open(cacheName);
  await cache.add(new Request(home, { cache: "no-cache" }));
  await Promise.all(RELEASE.files.map(async (file) => (await cache.match(assets + file)) ?? cache.add(new Request(assets + file, { cache: "force-cache" }))));
  await worker.skipWaiting();
}

async function activate() {
  const others = (await caches.keys()).filter((name) => name.startsWith(`pslp ${home}assets/`) && name !== cacheName);
  await Promise.all(others.reverse().slice(releasesKept - 1).map((name) => caches.delete(name)));
  await worker.clients.claim();
  for (const client of await worker.clients.matchAll()) client.postMessage(assets);
}

/** The page comes from the host whenever the host answers, so that a reload always gives the newest release. */
async function page() {
  const fresh = fetch(home, { cache: "no-cache", redirect: "manual" });
  const kept = await caches.match(home, { cacheName });
  if (!kept) return fresh;
  /** @type {Promise<Response>} */
  const late = new Promise((resolve) => setTimeout(resolve, patienceMilliseconds, kept));
  return Promise.race([fresh.then((response) => (response.status >= 500 ? kept : response), () => kept), late]);
}

/**
 * An asset's address holds a hash of the release, so a copy is never out of date.
 * @param {Request} request
 */
async function asset(request) {
  return (await caches.match(request.url)) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const [address] = event.request.url.split(/[?#]/);
  if (event.request.mode === "navigate" && (address === home || address === `${home}index.html`)) {
    event.respondWith(page());
  } else if (address.startsWith(`${home}assets/`)) {
    event.respondWith(asset(event.request));
  }
});
