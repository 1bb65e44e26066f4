// What is kept, as far as that needs a browser. The rules are tested in web/state.
import assert from "node:assert/strict";
import { test } from "node:test";
import { serveFiles } from "./hosts.js";
import { freshVisit, host } from "./suite.js";
import { Visit } from "./visit.js";

const sites = "Site,Parent,Bandwidth,Clients,Password\nHead office,,,900,hunter2\nLab,Head office,20 Mbps,120,hunter3\n";
const others = "Name,Parent,Clients\nRome,,5\n";

test("nothing is lost", async (t) => {
  const visit = await freshVisit(t);
  const { page } = visit;
  const notices = visit.field("Notices");
  await visit.network.fill(sites);
  await visit.enter("Price", "5200");
  const levels = await visit.optimum();

  await t.test("a reload keeps the last key, the runs and the way back", async () => {
    await visit.tab("Runs");
    await page.locator("#runs input").first().fill("Today");
    await visit.network.press("Control+End");
    await visit.network.pressSequentially("Half a ro");
    await visit.reload();
    assert.equal(await visit.network.inputValue(), `${sites}Half a ro`);
    await visit.network.press("Control+Z");
    assert.equal(await visit.network.inputValue(), sites);
    assert.deepEqual(await visit.optimum(), levels);
  });

  await t.test("a link holds what was read and says so, and no server sees it", async (inner) => {
    await visit.button("Share link").click();
    await visit.shows(notices, /only what was read: Site, Parent, Bandwidth, Clients\./);
    const link = await visit.field("Link").inputValue();
    await visit.checkAccess();
    const other = await freshVisit(inner, link);
    assert.deepEqual(await other.optimum(), levels);
    assert.doesNotMatch(await other.network.inputValue(), /hunter/);
    assert.deepEqual(host.sent.filter(({ method, path }) => method !== "GET" || /[?#]/.test(path)), []);
    await other.page.goto(link.slice(0, -20));
    await other.shows(other.field("Notices"), /cut short/);

    const saved = await visit.download("All of it, to open again");
    await visit.shows(notices, /hidden sheets that were not read/);
    await other.open(saved);
    assert.equal(await other.network.inputValue(), sites);
    await other.tab("Runs");
    await other.page.locator('#runs input[value="Today"]').waitFor();
  });

  await t.test("a deleted list comes back, and a double click deletes one thing", async () => {
    await visit.network.press("Control+A");
    await visit.network.press("Delete");
    await visit.button("Undo").click();
    assert.equal(await visit.network.inputValue(), sites);
    await visit.pasteAnywhere(others);
    await visit.example("Figure 2 of the paper");
    await visit.unfold("The list as text");
    await visit.unfold("Earlier work");
    await visit.tab("Runs");
    for (const rows of [page.locator("#earlier li"), page.locator("#runs tbody:first-of-type tr")]) {
      const count = await rows.count();
      await rows.getByRole("button", { name: /^Delete/ }).first().dblclick();
      assert.equal(await rows.count(), count - 1);
      await visit.button("Put it back").click();
      assert.equal(await rows.count(), count);
    }
    await visit.unfold("Go back to any change");
    await visit.checkAccess();
    await visit.unfold("Earlier work");
    await visit.button("Bring back").last().click();
    assert.equal(await visit.network.inputValue(), sites);
  });

  await t.test("what is typed while the program loads is taken, and leaves the other tab's work alone", async () => {
    await visit.settled();
    const early = new Visit(await page.context().newPage());
    await early.page.addInitScript(() => {
      const { instantiate } = WebAssembly;
      const loaded = new Promise((resolve) => (window.finishLoading = resolve));
      WebAssembly.instantiate = (...args) => loaded.then(() => instantiate(...args));
    });
    await early.page.goto(host.url);
    await early.unfold("The list as text");
    await early.network.fill("Site,Parent,Clients\nEarly,,1\n");
    await early.page.evaluate(() => window.finishLoading());
    await early.shows(early.page.locator(".counts"), /^1 site, 1 client/);
    await early.page.close();
    await visit.reload();
    assert.equal(await visit.network.inputValue(), sites);
  });

  await t.test("a full storage is reported, and so is a refused one", async () => {
    await page.evaluate(() => {
      for (let size = 1 << 22, key = 0; size >= 1; key++) {
        try {
          localStorage.setItem(`filler ${key}`, "x".repeat(size));
        } catch {
          size >>= 1;
        }
      }
    });
    await visit.network.fill(sites + Array.from({ length: 200 }, (_, i) => `Shop ${i * 7919},Head office,20 Mbps,${i}\n`).join(""));
    await visit.shows(notices, /work could not be saved/);
    await page.addInitScript(() => Object.defineProperty(window, "localStorage", { get: () => { throw new DOMException("no", "SecurityError"); } }));
    await visit.reload();
    await visit.optimum();
    await visit.shows(notices, /work could not be saved/);
  });
});

test("the page works offline after one visit, and picks up a new release", async (t) => {
  const ownHost = await serveFiles();
  t.after(ownHost.close);
  const visit = await freshVisit(t, ownHost.url);
  const { page } = visit;
  const release = () => page.evaluate(() => window.pslpLoader.assets.split("/").at(-2));
  await page.waitForFunction(() => navigator.serviceWorker.controller);

  const [old, { read }] = [await release(), ownHost];
  ownHost.read = async (name) => {
    const content = await read(name.replace("next", old));
    return name === "index.html" || name === "sw.js" ? String(content).replaceAll(old, "next") : content;
  };
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await visit.network.fill(sites);
  await Promise.all([page.waitForEvent("load"), visit.button("Reload").click()]);
  assert.equal(await release(), "next");

  while (!(await page.evaluate(() => caches.match(`${window.pslpLoader.assets}xlsx.wasm.gz`).then(Boolean)))) await page.waitForTimeout(100);
  ownHost.close();
  await page.context().setOffline(true);
  await visit.reload();
  assert.equal(await visit.network.inputValue(), sites);
  await visit.optimum();
  assert.match((await visit.download("Plan as a workbook")).name, /xlsx$/);
});
