import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { pslp } from "./hosts.js";
import { freshVisit } from "./suite.js";

const folder = path.join(process.env.PSLP_SHARED ?? "../shared", "exports/company");
const skip = !existsSync(folder) && "the reference material is absent";
const paths = ["circuits", "devices", "servers", "site-links", "subnets"].map((name) => path.join(folder, `${name}.csv`));

const drop = (visit, files) => visit.page.evaluate((all) => {
  const dataTransfer = new DataTransfer();
  for (const [name, text] of all) dataTransfer.items.add(new File([text], name));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}, files.map((file) => [path.basename(file), readFileSync(file, "utf8")]));

const stored = (visit) => visit.page.evaluate(() => JSON.stringify({ ...localStorage }) + document.querySelector("textarea").value + document.body.innerHTML);

test("five exports become a plan and a script", { skip }, async (t) => {
  const visit = await freshVisit(t);
  const review = visit.page.getByRole("region", { name: "Import" });
  await drop(visit, paths);
  await visit.shows(review, /Choose the site that packages start from/);
  await visit.pick("Root site", "HQ");
  await visit.shows(visit.page.locator(".counts"), /33 sites, 1,803 clients/);
  await visit.solve();
  await visit.shows(visit.page.getByRole("region", { name: "Result" }), /17 devices have no site/);
  await visit.unfold("17 devices have no site");
  await visit.checkAccess();

  const script = await visit.download("Script for Configuration Manager");
  const table = pslp(["import", ...paths, "--root", "HQ", "--format", "csv"]);
  assert.match(script.name, /\.ps1$/);
  assert.equal(String(script.buffer), pslp(["solve", "-", "--product", "configmgr", "--package-size", "2GB", "--link-share", "50", "--within", "8h", "--format", "configmgr"], table));

  await visit.enter("Count them at", "HQ");
  await visit.shows(visit.page.locator(".counts"), /1,820 clients/);
  assert.doesNotMatch(await stored(visit), /do-not-keep/);
});

test("a list of servers is not stored, however it comes", { skip }, async (t) => {
  const visit = await freshVisit(t);
  const review = visit.page.getByRole("region", { name: "Import" });
  await drop(visit, [paths[2]]);
  await visit.shows(review, /name no site/);
  await visit.paste(readFileSync(paths[2], "utf8"));
  await visit.shows(review, /pasted list/);
  await visit.page.waitForTimeout(600);
  assert.doesNotMatch(await stored(visit), /do-not-keep/);
});
