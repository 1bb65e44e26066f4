import assert from "node:assert/strict";
import { test } from "node:test";
import { pslp } from "./hosts.js";
import { endless, freshVisit, host, useCase } from "./suite.js";

const instance = (facilities) => JSON.stringify({ format: "pslp-instance/1", serverTypes: [{ name: "Relay", capacity: 500 }], facilities });

test("the main job", async (t) => {
  const visit = await freshVisit(t);
  const { page } = visit;

  await t.test("the page opens with an example that solves, within 3.5 MB and with no call elsewhere", async () => {
    await visit.checkAccess();
    await visit.optimum();
    await visit.shows(visit.result, /Install \d+ distribution points?, keep/);
    await page.evaluate(() => navigator.serviceWorker.ready.then(() => null));
    assert.ok(host.sent.filter(({ path }) => !path.includes("xlsx")).reduce((sum, { bytes }) => sum + bytes, 0) <= 3.5e6);
    assert.deepEqual(host.sent.filter(({ method, bytes }) => method !== "GET" || bytes === 0), []);
  });

  await t.test("the pasted use case costs 284, and is drawn with only what matters unfolded", async () => {
    await visit.network.fill(pslp(["generate", "M", "--seed", "201"]));
    assert.deepEqual(await visit.solve("-lex[cost_pserv,sum_bandw]"), [284, 20_692_000]);
    assert.match(await visit.status.innerText(), /^Optimal/);
    assert.match(await visit.result.innerText(), /\b284\b/);
    await visit.button("Tree").click();
    const cards = await visit.result.getByRole("treeitem").count();
    assert.ok(cards >= 10 && cards < 120, `${cards} cards`);
    assert.ok((await visit.result.locator("svg .site.equipped").count()) >= 5);
    await visit.checkAccess();
  });

  await t.test("the tree is searched, zoomed, folded, and shows a stage's flows", async () => {
    await visit.select("700");
    await visit.shows(page.getByRole("treeitem", { selected: true }), /^700: /);
    await visit.field("Search for a site").fill("");
    await visit.button("Close the details").click();
    const width = async () => (await page.locator(".sheet").boundingBox()).width;
    const before = await width();
    await visit.button("Zoom in").click();
    assert.ok((await width()) > before * 1.2);
    await visit.field("Copies on each link").selectOption({ index: 2 });
    await page.locator(".sheet .link.flowing").first().waitFor({ state: "attached" });
    await page.getByRole("tree").press("Home");
    await page.getByRole("tree").press("ArrowLeft");
    assert.equal(await page.getByRole("treeitem").count(), 1);
    await page.getByRole("tree").press("Enter");
    await visit.shows(page.locator(".site-table"), /1 to 25 of 769/);
    await visit.checkAccess();
  });

  await t.test("typing works during a solve, the chart moves, Stop acts, and the next solve is right", async () => {
    await visit.criteria.fill(endless);
    await visit.button("Solve").click();
    await page.getByRole("img", { name: /over time: best .* and bound/ }).waitFor();
    await visit.criteria.press("End");
    await visit.criteria.pressSequentially("abc");
    assert.equal(await visit.criteria.inputValue(), `${endless}abc`);
    await visit.says(/^Solving.*before your change/);
    await visit.criteria.fill(endless);
    await visit.button("Stop").click();
    assert.match(await visit.status.innerText(), /^Stopped\. This is the best plan found/);
    assert.match(await visit.result.innerText(), /not proven/);
    await visit.checkAccess();
    assert.deepEqual(await visit.solve("-lex[-pserv]"), [30]);
  });

  await t.test("a time limit gives the best plan so far", async () => {
    await visit.enter("Time limit (seconds)", "0.5");
    await visit.criteria.fill(endless);
    await visit.button("Solve").click();
    assert.match(await visit.settled(), /^Stopped at the time limit/);
    await visit.enter("Time limit (seconds)", "");
  });

  await t.test("criteria beyond the tree search are proven by the branch and cut, as the command proves them", async () => {
    const criteria = "-lex[-pserv,-conn[length,2-]]";
    await visit.example("Figure 2 of the paper");
    const native = JSON.parse(pslp(["solve", "-", "--criteria", criteria, "--format", "json"], await visit.network.inputValue()));
    assert.deepEqual(await visit.solve(criteria), native.levels.map(({ value }) => value));
    assert.match(await visit.status.innerText(), /branch and cut/);
    await visit.pick("Engine", "Tree search");
    await visit.button("Solve").click();
    assert.match(await visit.settled(), /^Not solved.*level 2/i);
    await visit.pick("Engine", "Automatic");
  });

  await t.test("every example and every ready-made goal solves", async () => {
    await visit.example(useCase);
    assert.deepEqual(await visit.solve("-lex[-pserv]"), [30]);
    await visit.example("Generator, by size and seed");
    assert.deepEqual(await visit.solve("-lex[cost_pserv]"), [40]);
    await visit.example("A company of 18 sites");
    for (const goal of await visit.field("Goal").locator("option").allInnerTexts()) {
      await visit.pick("Goal", goal);
      await visit.solve();
    }
  });

  await t.test("a site named like markup stays text", async () => {
    const name = "<img src=x onerror=alert(1)>";
    await visit.network.fill(instance([{ id: name, demand: [10] }, { id: "</svg>&amp;", parent: name, demand: [5] }]));
    await visit.solve("-lex[-pserv]");
    await visit.select(name);
    assert.equal(await page.getByRole("rowheader", { name }).count(), 1);
    for (const tab of ["Failures", "Runs", "Sites"]) await visit.tab(tab);
    assert.equal(await page.locator("img").count(), 0);
  });

  await t.test("each fault is named by its place, and the text stays as typed", async () => {
    for (const [text, message] of [
      ['{\n  "facilities": [\n    {"id": "a",}\n  ]\n}', /line 3/i],
      [instance([{ id: "top" }, { id: "Lyon", parent: "Nice" }, { id: "Nice", parent: "Lyon" }]), /Lyon.*Nice/],
      [instance([{ id: "Paris" }, { id: "Lyon" }]), /Paris.*Lyon/],
      [instance([{ id: "Paris" }, { id: "Lyon", parent: "Paris", demand: [-3] }]), /Lyon.*demand/],
    ]) {
      await visit.network.fill(text);
      await visit.button("Solve").click();
      assert.match(await visit.settled(), /^Error in the network/);
      assert.match(await page.getByRole("alert").innerText(), message);
      assert.equal(await visit.network.inputValue(), text);
      assert.deepEqual(await visit.levels(), []);
    }
    await visit.example("Figure 2 of the paper");
    await visit.criteria.fill("-lex[-pserv,cost_psrv]");
    await visit.button("Solve").click();
    await visit.says(/^Error in the criteria.*character 13.*cost_pserv/);
    assert.equal(await visit.criteria.inputValue(), "-lex[-pserv,cost_psrv]");
    await visit.checkAccess();
  });

  await t.test("a chain of 1,000 and a star of 5,000 give the command's plan", async () => {
    for (const [size, parentOf] of [[1000, (i) => i - 1], [5000, () => 0]]) {
      const text = instance(Array.from({ length: size }, (_, i) => (
        { id: `s${i}`, demand: [1 + (i * 7) % 23], ...(i > 0 && { parent: `s${parentOf(i)}`, bandwidth: 200 + (i * 13) % 900 }) })));
      await visit.paste(text);
      await visit.solve("-lex[-pserv]");
      const ours = JSON.parse((await visit.download("Plan in full")).buffer);
      const native = JSON.parse(pslp(["solve", "-", "--criteria", "-lex[-pserv]", "--format", "json"], text));
      assert.deepEqual({ ...ours, seconds: 0, inputs: [] }, { ...native, seconds: 0, inputs: [] });
    }
  });
});

test("memory levels off over 200 solves and 50 stops, and the last result equals the first", async (t) => {
  const visit = await freshVisit(t, host.url, { serviceWorkers: "block", viewport: { width: 1000, height: 400 } });
  const { page } = visit;
  await page.addInitScript(() => {
    const { instantiate } = WebAssembly;
    WebAssembly.instantiate = async (...args) => (window.program = await instantiate(...args));
    const workers = (window.workerBytes = new Map());
    window.Worker = class extends Worker {
      constructor(url) {
        super(url);
        workers.set(this, 0);
        this.addEventListener("message", ({ data }) => data.memory && workers.set(this, data.memory));
      }
      terminate() {
        workers.delete(this);
        super.terminate();
      }
    };
  });
  await visit.reload();
  await visit.paste(pslp(["generate", "S"]));
  const first = await visit.solve("-lex[-pserv]");
  const session = await page.context().newCDPSession(page);

  async function round() {
    await page.evaluate(async (slow) => {
      const element = (id) => document.getElementById(id);
      const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
      const start = (criteria) => {
        element("criteria").value = criteria;
        element("criteria").dispatchEvent(new Event("input", { bubbles: true }));
        element("solve").click();
      };
      for (let stop = 0; stop < 25; stop++) {
        start(slow);
        await pause(40);
        element("stop").click();
        if (!element("status").textContent.startsWith("Stopped")) throw new Error(element("status").textContent);
        for (let solve = 0; solve < 4; solve++) {
          start("-lex[-pserv]");
          while (element("status").textContent.startsWith("Solving")) await pause(5);
          if (!element("status").textContent.startsWith("Optimal")) throw new Error(element("status").textContent);
        }
      }
      await pause(400);
    }, endless);
    await session.send("HeapProfiler.collectGarbage");
    const { jsEventListeners } = await session.send("Memory.getDOMCounters");
    const bytes = await page.evaluate(() => ({ page: window.program.exports.mem.buffer.byteLength, workers: [...window.workerBytes.values()] }));
    return { nodes: await page.locator("*").count(), jsEventListeners, ...bytes };
  }

  const [half, all] = [await round(), await round()];
  t.diagnostic(JSON.stringify({ half, all }));
  assert.ok(all.page <= half.page * 1.15 && all.nodes <= half.nodes * 1.15 && all.jsEventListeners <= half.jsEventListeners + 10);
  assert.ok(all.workers.length <= 2 && all.workers.every((bytes) => bytes < 200e6));
  assert.deepEqual(await visit.levels(), first);
});
