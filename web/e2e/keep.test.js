import assert from "node:assert/strict";
import { test } from "node:test";
import { serveFiles } from "./hosts.js";
import { freshVisit, host } from "./suite.js";
import { Visit } from "./visit.js";

const sites = "Site,Parent,Bandwidth,Clients\nHead office,,,900\nSecret lab,Head office,20 Mbps,120\n";
const criteria = "-lex[-pserv,dist_pserv]";

test("nothing is lost", async (t) => {
  const visit = await freshVisit(t);
  const { page } = visit;
  await visit.network.fill(sites);
  await visit.solve(criteria);
  await visit.unfold("Growth, rules and speeds");
  await visit.enter("Clients grow by", "50");
  const levels = await visit.optimum();

  await t.test("a reload keeps the texts, the set-up, the runs and the plan", async () => {
    await visit.tab("Runs");
    await visit.enter("Name of run 1", "Today");
    await visit.reload();
    assert.equal(await visit.network.inputValue(), sites);
    assert.equal(await visit.criteria.inputValue(), criteria);
    assert.deepEqual(await visit.optimum(), levels);
    await visit.tab("Runs");
    assert.equal(await visit.field("Name of run 1").inputValue(), "Today");
    await visit.checkAccess();
  });

  await t.test("a link opens in a fresh profile, and no server sees what it holds", async (inner) => {
    await visit.button("Share link").click();
    const link = await visit.field("Link").inputValue();
    await visit.checkAccess();
    const other = await freshVisit(inner, link);
    assert.equal(await other.network.inputValue(), sites);
    assert.deepEqual(await other.optimum(), levels);
    await other.checkAccess();
    assert.ok(link.startsWith(`${host.url}#`));
    assert.deepEqual(host.sent.filter(({ method, path }) => method !== "GET" || /[?#]/.test(path)), []);

    await other.page.goto(link.slice(0, -20));
    await other.shows(other.field("Notices"), /cut short/);
    assert.equal(await other.network.inputValue(), sites);
  });

  await t.test("all of the work is saved as one file, which opens in a fresh profile", async (inner) => {
    const other = await freshVisit(inner);
    await other.open(await visit.download("All of it, to open again"));
    assert.equal(await other.network.inputValue(), sites);
    assert.deepEqual(await other.optimum(), levels);
    await other.tab("Runs");
    await other.page.locator('#runs input[value="Today"]').waitFor();
  });

  await t.test("the last key before a reload is kept", async () => {
    await visit.network.press("Control+End");
    await visit.network.pressSequentially("Half a ro");
    await visit.reload();
    assert.equal(await visit.network.inputValue(), `${sites}Half a ro`);
    await visit.network.fill(sites);
  });

  await t.test("an example puts the user's own work aside", async () => {
    await visit.settled();
    await visit.example("Figure 2 of the paper");
    await visit.unfold("Earlier work");
    await visit.button("Bring back").first().click();
    assert.equal(await visit.network.inputValue(), sites);
  });

  await t.test("what is typed while the program loads is taken", async () => {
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
  });

  await t.test("two tabs do not write over each other", async () => {
    await visit.settled();
    const second = await new Visit(await page.context().newPage()).goto(host.url);
    await second.network.fill(`${sites}Second,Head office,1 Mbps,2\n`);
    await second.reload();
    await visit.network.fill(`${sites}First,Head office,1 Mbps,1\n`);
    await visit.reload();
    await second.reload();
    assert.match(await visit.network.inputValue(), /First/);
    assert.match(await second.network.inputValue(), /Second/);
    await second.page.close();
  });

  await t.test("a full storage is reported, and the page works on", async () => {
    await page.evaluate(() => {
      for (let size = 1 << 22, key = 0; size >= 1; key++) {
        try {
          localStorage.setItem(`filler ${key}`, "x".repeat(size));
        } catch {
          size >>= 1;
        }
      }
    });
    await visit.network.fill(sites + Array.from({ length: 50 }, (_, i) => `Shop ${i * 7919},Head office,20 Mbps,${i}\n`).join(""));
    await visit.solve();
    await visit.shows(visit.field("Notices"), /could not be saved/);
  });

  await t.test("so is a refused one", async () => {
    await page.addInitScript(() => Object.defineProperty(window, "localStorage", { get: () => { throw new DOMException("no", "SecurityError"); } }));
    await visit.reload();
    await visit.solve();
    await visit.shows(visit.field("Notices"), /could not be saved/);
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
  assert.equal((await visit.solve("-lex[-pserv]"))[0], 2);
  assert.match((await visit.download("Plan as a workbook")).name, /xlsx$/);
  await visit.checkAccess();
});
