import assert from "node:assert/strict";
import { testBot } from "../../../bot/testing/mod.ts";
import { command, demo } from "../../support/modules.ts";

const refused = (modules, pattern, env) => assert.rejects(testBot({ modules, env }), pattern);

Deno.test("empty or unknown MODULES lists the valid names and the nearest", async () => {
  const modules = [{ name: "util" }, { name: "misc" }];
  await refused(modules, /missing env: MODULES.*util, misc/, { MODULES: " , " });
  await refused(modules, /unknown module "mics".*did you mean "misc".*util, misc/, { MODULES: "util,mics" });
  await refused(modules, /unknown module "constructor"/, { MODULES: "constructor" });
});

Deno.test("an unlisted module is never imported, and init runs once in MODULES order", async () => {
  const seen = [];
  const lazy = (name) => () => {
    seen.push(`import ${name}`);
    return Promise.resolve({
      default: { name, init: ({ db, env }) => db.put("k", env.X).then(() => seen.push(name)) },
    });
  };
  await using bot = await testBot({
    modules: { a: lazy("a"), b: lazy("b"), c: lazy("c") },
    env: { MODULES: "b,a,b", X: "x" },
  });
  await bot.user().send("hello");
  assert.deepEqual(seen, ["import b", "import a", "b", "a"]);
  assert.equal(await bot.db("a").get("k"), "x");
});

Deno.test("manifest errors name the module, the command and the field", async () => {
  const withCommand = (...args) => [{ name: "demo", commands: [command(...args)] }];
  await refused(withCommand("Bad"), /module "demo": command "Bad": name must match/);
  await refused(withCommand("x".repeat(33)), /name must match/);
  await refused(withCommand("x", undefined, { description: "" }), /"demo": command "x": description must be 1-256/);
  await refused(withCommand("x", undefined, { description: "d".repeat(257) }), /description must be 1-256/);
  await refused(withCommand("x", undefined, { visibility: "secret" }), /command "x": visibility must be/);
  await refused([{ name: "Demo" }], /module "Demo": name must match/);
  await refused({ key: { name: "other" } }, /module "key": name is "other"/);
  await refused([{ name: "demo", comands: [] }], /did you mean commands/);
  await refused(
    [{ name: "demo", commands: Array.from({ length: 101 }, (_, n) => command(`c${n}`)) }],
    /at most 100 public/,
  );
});

Deno.test("commands share one namespace over all visibilities", async () => {
  const hidden = { name: "other", commands: [command("x", undefined, { visibility: "private" })] };
  await refused([demo({ x() {} }), hidden], /command conflict: \/x is in both "demo" and "other"/);
});

Deno.test("requires and a failing init name the module", async () => {
  await refused([{ name: "a", requires: ["b"] }], /module "a" requires "b": add it to MODULES/);
  await refused([{ name: "a", init: () => Promise.reject(new Error("boom")) }], /module "a" failed in init: boom/);
});
