import assert from "node:assert/strict";
import { builtInActions } from "../../../modules/support/core/actions/mod.ts";
import { LATER_ACTIONS } from "../../../modules/support/core/taken_actions.ts";

Deno.test("every action that release 1 lacked is listed as giving way to another module's", () => {
  const first = ["assign", "tag", "untag", "set_priority", "close", "reopen", "add_internal_note", "reply"];
  assert.deepEqual([...first, ...LATER_ACTIONS].sort(), Object.keys(builtInActions).sort());
});
