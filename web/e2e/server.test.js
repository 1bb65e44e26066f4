import assert from "node:assert/strict";
import { test } from "node:test";
import { servePslp } from "./hosts.js";
import { endless, freshVisit, host, useCase } from "./suite.js";
import { Visit } from "./visit.js";

test("the page of a pslp server", async (t) => {
  const server = await servePslp();
  t.after(server.close);
  const visit = await freshVisit(t, server.url);
  const { page } = visit;
  const jobs = [];
  page.on("response", (response) => response.request().method() === "POST" && jobs.push(response.headers().location));
  const stateOfLastJob = async () => (await (await fetch(new URL(jobs.at(-1), server.url))).json()).state;

  await t.test("nothing is uploaded unasked", async () => {
    await visit.example(useCase);
    await visit.solve("-lex[-pserv]");
    assert.deepEqual(jobs, []);
  });

  await t.test("a run goes to lp_solve, outlives a reload, and its plan is drawn", async () => {
    await visit.criteria.fill(endless);
    await visit.enter("Time limit (seconds)", "3");
    await visit.pick("Engine on the server", "lp_solve");
    await visit.button("Solve on server").click();
    await visit.says(/^Solving on the server… Goal 1/);
    await page.reload();
    await visit.says(/^Solving on the server/);
    await visit.says(/^Stopped at the time limit\. This is the best plan found.*lp_solve on the server/);
    await visit.button("Tree").click();
    await page.locator("svg .site.equipped").first().waitFor();
    assert.equal(jobs.length, 1);
  });

  await t.test("Stop ends the job once the server can be reached", async () => {
    await visit.enter("Time limit (seconds)", "");
    await visit.button("Solve on server").click();
    await visit.says(/Goal 1/);
    await visit.checkAccess();
    await server.stop();
    await visit.says(/connection is lost/);
    await visit.button("Stop").click();
    await visit.says(/^Solving on the server.*has not yet heard/);
    await server.restart();
    await visit.says(/^Stopped\./);
    assert.equal(await stateOfLastJob(), "cancelled");
  });

  await t.test("an EventSource leaves a job that has ended", async () => {
    const events = await page.evaluate((address) => new Promise((resolve) => {
      const source = new EventSource(address);
      let count = 0;
      source.onmessage = () => count++;
      source.onerror = () => source.readyState === EventSource.CLOSED && resolve(count);
    }), `${jobs.at(-1)}/events`);
    assert.equal(events, 1);
  });

  await t.test("a job outlives Enter, an edit and a reload", async () => {
    await visit.button("Solve on server").click();
    await visit.says(/Goal 1/);
    await visit.criteria.press("Enter");
    await visit.says(/^Solving on the server/);
    await visit.enter("Criteria", "-lex[-pserv]");
    await visit.reload();
    await visit.button("Go back to it").click();
    await visit.says(/^Solving on the server… Goal 1/);
    assert.equal(await visit.criteria.inputValue(), endless);
    assert.equal(await stateOfLastJob(), "running");
  });
});

test("a static page offers a server for a slow run, and asks for its address and token", async (t) => {
  const token = "a-token-for-this-test-only";
  const server = await servePslp({ token, args: ["--allow-origin", host.url] });
  t.after(server.close);
  const visit = await freshVisit(t);
  assert.equal(await visit.button("Solve on server").count(), 0);
  await visit.example(useCase);
  await visit.criteria.fill(endless);
  await visit.button("Solve").click();
  await visit.button("Solve on server").click();
  await visit.page.keyboard.type(server.url);
  await visit.example("Figure 2 of the paper");
  await visit.criteria.fill("-lex[-pserv]");
  await visit.button("Solve on server").click();
  await visit.says(/^Not solved.*access token/);
  await visit.field("Access token").fill(token);
  await visit.button("Solve on server").click();
  assert.deepEqual(await visit.optimum(), [5]);
  await visit.reload();
  await visit.says(/^Optimal.*on the server/);

  const other = new Visit(await visit.page.context().newPage());
  await other.page.goto(host.url);
  await other.says(/^Solving on the server.*access token/);
  await other.page.keyboard.type(token);
  await other.says(/^Optimal.*on the server/);
});
