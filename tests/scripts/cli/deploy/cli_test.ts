import assert from "node:assert/strict";
import * as z from "zod";
import { createRedactor } from "../../../../bot/base/redact.ts";
import { DeployCli } from "../../../../scripts/cli/deploy/cli.ts";
import { tempProject } from "../../project.ts";
import { account, STAND_IN } from "./account.ts";

const redact = createRedactor({ DESK_SECRET: "hunter2-hunter2" });
const withFault = (fault) => tempProject({ "deno.json": "{ }\n", ...account({ faults: { whoami: fault } }) });
const cliFor = ({ root }, options = {}) => new DeployCli({ root, cli: STAND_IN, redact, ...options });

Deno.test("a version picks that release of the Deploy CLI, and nonsense is refused", () => {
  assert.equal(cliFor({ root: "." }, { cli: "0.0.9909" }).module, "jsr:@deno/deploy@0.0.9909");
  assert.throws(() => cliFor({ root: "." }, { cli: "newest" }), /give a version such as/);
});

Deno.test("the CLI's exit codes come with a remedy, and its words without secrets", async () => {
  for (const [code, remedy] of [[2, /--cli/], [3, /DENO_DEPLOY_TOKEN/], [5, /another --app/], [6, /connection/]]) {
    await using project = await withFault({ code, message: "refused hunter2-hunter2" });
    const error = await cliFor(project).run(["whoami"]).catch((error) => error);
    assert.match(error.message, remedy);
    assert.match(error.message, /refused \[redacted\]/);
    assert.equal(await project.read("deno.json"), "{ }\n");
  }
});

Deno.test("a CLI that hangs is stopped", async () => {
  await using project = await withFault({ hang: true });
  await assert.rejects(cliFor(project, { timeLimitMs: 300 }).run(["whoami"]), /was stopped after 0.3 s/);
  assert.equal(await project.read("deno.json"), "{ }\n");
});

Deno.test("an answer in an unknown form is reported and not echoed", async () => {
  await using project = await withFault({ code: 0, message: "KEY private-value" });
  const error = await cliFor(project).query(["whoami"], z.array(z.string())).catch((error) => error);
  assert.match(error.message, /cannot read the answer/);
  assert.doesNotMatch(error.message, /private-value/);
});
