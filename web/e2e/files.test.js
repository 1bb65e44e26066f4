import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { needsShared, pslp, shared } from "./hosts.js";
import { freshVisit } from "./suite.js";

const file = (name, buffer) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(buffer) });
const table = (name) => path.join(shared, "tables", name);

async function dropAssumptions(visit) {
  await visit.pick("Product", "No product: the rules of the file");
  await visit.enter("Within", "none");
  await visit.enter("Using, of each link", "100");
}

test("files in and out", async (t) => {
  const visit = await freshVisit(t);
  const { page } = visit;
  const understood = page.locator("#network-card");

  await t.test("every form of the clean table gives its plan", needsShared, async () => {
    const csv = readFileSync(table("clean.csv"), "utf8");
    for (const form of [
      ...readdirSync(table("")).filter((name) => /^(clean|same)/.test(name)).map(table),
      file("utf-16.txt", Buffer.from(`\ufeff${csv.replaceAll("\n", "\r\n")}`, "utf16le")),
      file("utf-16.json", Buffer.from(`\ufeff${readFileSync(table("clean.json"), "utf8")}`, "utf16le")),
      file("clean.csv.gz", gzipSync(csv)),
    ]) {
      await visit.open(form);
      assert.deepEqual(await visit.solve(), [40, 4, 0, 864], form.name ?? form);
      assert.match(await visit.network.inputValue(), /Paris/);
    }
    await visit.network.fill(readFileSync(table("same-pasted.tsv"), "utf8"));
    assert.deepEqual(await visit.solve(), [40, 4, 0, 864]);
  });

  await t.test("each faulty table is refused by name", needsShared, async () => {
    for (const [name, message] of Object.entries({
      "bad-two-roots.csv": /(?=.*Paris)(?=.*Lyon)(?=.*2 and 3)/s,
      "bad-cycle.csv": /(?=.*Lyon → Nice → Lyon)(?=.*3 and 4)/s,
      "bad-unknown-parent.csv": /row 4.*Lyons.*Lyon/is,
      "bad-duplicate.csv": /(?=.*Lyon)(?=.*3 and 4)/s,
      "bad-speed-range.csv": /row \d+, column \w/i,
      "bad-negative.csv": /row \d+, column \w.*-/is,
      "bad-no-unit.csv": /100.*no unit/s,
    })) {
      assert.match(await visit.open(table(name)), /^Error in the network/);
      assert.match(await page.getByRole("alert").innerText(), message);
    }
    await visit.checkAccess();
    await visit.pick("Unit of bare speeds", "Mbit/s");
    await visit.solve();
    await visit.open(table("infeasible-link.csv"));
    await visit.button("Solve").click();
    await visit.says(/^Infeasible/);
    assert.match(await page.getByRole("alert").innerText(), /Nice.*150.*31/s);
  });

  await t.test("a list with no parents, and a mesh, are asked about", needsShared, async () => {
    await visit.open(table("hub-and-spokes.csv"));
    await visit.pick("Root site", "Head office");
    await dropAssumptions(visit);
    assert.deepEqual(await visit.solve("-lex[-pserv]"), [3]);
    await visit.shows(understood, /1,990 clients in 2 groups/);
    await visit.open(path.join(shared, "topologies/Forthnet.graphml"));
    await visit.pick("Root site", "Athens");
    await visit.settled();
    await visit.enter("Clients at each site", "20");
    await visit.says(/^Error in the network/);
    await visit.pick("Loops of links", "Keep the widest tree");
    await visit.solve();
    await visit.shows(understood, /62 sites, 1,240 clients/);
  });

  await t.test("a dropped file's column is given another role", async () => {
    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(["Site;Parent;Speed;Clients;Laptops to come\nHQ;;;10;700\nShop;HQ;2 Mbps;5;20\n"], "dropped.csv"));
      return transfer;
    });
    await visit.network.dispatchEvent("drop", { dataTransfer });
    await visit.shows(understood, /2 sites, 15 clients/);
    await visit.unfold("How it was read");
    await visit.pick("Column D", "Not used");
    await visit.pick("Column E", "Clients");
    await visit.shows(understood, /2 sites, 720 clients/);
    await visit.checkAccess();
  });

  await t.test("a plan is given in each format, and the command accepts it", async () => {
    await visit.example("A company of 18 sites");
    await dropAssumptions(visit);
    await visit.solve("-lex[cost_pserv]");
    const [network, flags] = [await visit.network.inputValue(), ["--package-size", "2GB"]];
    for (const [label, format] of [["What to install where", "csv"], ["Drawing SVG", "svg"], ["Drawing for Graphviz", "dot"]]) {
      const { name, buffer } = await visit.download(label);
      assert.equal(name, `pslp-plan.${format}`);
      assert.equal(String(buffer), pslp(["solve", "-", "--criteria", "-lex[cost_pserv]", "--format", format, ...flags], network));
    }
    assert.match(String((await visit.download("Report to print")).buffer), /Install.*<svg.*Frankfurt.*least cost/is);
    assert.equal(JSON.parse((await visit.download("Plan in full")).buffer).summary.cost, JSON.parse(pslp(["solve", "-", "--criteria", "-lex[cost_pserv]", "--format", "json", ...flags], network)).summary.cost);
  });

  await t.test("a workbook is written, and its sheets can be picked", async () => {
    const workbook = await visit.download("Plan as a workbook");
    await visit.open(workbook);
    await visit.unfold("How it was read");
    await visit.field("Sheet").selectOption({ index: 2 });
    await visit.shows(understood, new RegExp(`sheet ${await visit.field("Sheet").inputValue()}`));
    await visit.example("A company of 18 sites");
  });

  await t.test("the sites read back from each form that holds them, and the templates solve", async () => {
    const sites = async () => ({ ...JSON.parse((await visit.download("Sites for the command")).buffer), name: "" });
    const original = await sites();
    for (const label of ["Sites as a table", "Sites for the command", "Sites as a workbook"]) {
      await visit.open(await visit.download(label));
      assert.deepEqual(await sites(), original, label);
    }
    assert.match(await visit.network.inputValue(), /Kraków/);
    for (const label of ["Workbook to fill in", "Table to fill in"]) {
      await visit.open(await visit.download(label));
      await visit.solve();
    }
    assert.match(await visit.open(file("cut.xlsx", "PK\x03\x04\0\0 and no more")), /^Error in the network/);
  });

  await t.test("a long text is shown in parts, and is still edited and replaced as a whole", async () => {
    const rows = Array.from({ length: 3000 }, (_, i) => `Shop ${i},HQ,10 Mbps,1,${"note ".repeat(32)}`);
    await visit.network.fill(["Site,Parent,Bandwidth,Clients,Notes", "HQ,,,0,", ...rows, ""].join("\n"));
    await visit.shows(understood, /3,001 sites, 3,000 clients/);
    await visit.button("Next part").click();
    await visit.network.press("Control+Home");
    await visit.network.pressSequentially("New,HQ,1 Mbps,7\n");
    await visit.shows(understood, /3,002 sites, 3,007 clients/);
    await page.context().grantPermissions(["clipboard-read"]);
    await visit.network.press("Control+A");
    await visit.network.press("Control+C");
    assert.equal((await page.evaluate(() => navigator.clipboard.readText())).split("\n").length, 3004);
    await visit.network.fill("Site,Parent,Clients\nHQ,,4\n");
    await visit.shows(understood, /[^\d,]1 site, 4 clients/);
    await visit.network.press("Control+A");
    await visit.network.press("Control+V");
    await visit.shows(understood, /3,002 sites/);
  });
});
