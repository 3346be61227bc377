import assert from "node:assert/strict";
import * as fc from "fast-check";
import { withGroupCommit } from "../../../kv/backends/group_commit.ts";
import { openBackend } from "../../../kv/open.ts";
import { observedBackend } from "../../support/backends.ts";
import { tempFolder } from "../../support/temp.ts";

const COUNTER = "main/a/n/total";
const claim = (key, more = []) => ({
  checks: [{ key, version: null }],
  writes: [{ key, value: "mine" }, { key: COUNTER, add: 1 }, ...more],
});

Deno.test("unrelated commits that wait together go as one, and a stale one fails alone", async () => {
  let commits = 0;
  await using backend = withGroupCommit(await observedBackend((kind, run) => (commits += kind === "commit", run())));
  const versions = await Promise.all(["a", "b", "c"].map((key) => backend.commit(claim(key))));
  assert.equal(commits, 1);
  assert.deepEqual((await backend.read(["a", "b", "c"])).map(({ version }) => version), versions);

  const again = await Promise.all(["d", "a", "e"].map((key) => backend.commit(claim(key))));
  assert.deepEqual(again.map((version) => version !== null), [true, false, true]);
  assert.equal((await backend.read([COUNTER]))[0].value, "5");
});

for (const scheme of ["", "sqlite:"]) {
  Deno.test(`commits made together on a ${scheme || "Deno KV"} file end as if made in some order`, async () => {
    using folder = tempFolder();
    const backend = await openBackend(`${scheme}${folder.path}/bot.db`);
    const keys = fc.uniqueArray(fc.nat(11), { minLength: 1, maxLength: 2 });
    let round = 0;
    const property = fc.asyncProperty(
      fc.array(fc.record({ absent: keys, fills: keys }), { maxLength: 8 }),
      async (all) => {
        const space = `main/r${round++}/`;
        const versions = await Promise.all(all.map(({ absent, fills }, index) =>
          backend.commit({
            checks: absent.map((key) => ({ key: `${space}k/${key}`, version: null })),
            writes: [...fills.map((key) => ({ key: `${space}k/${key}`, value: `${index}` })), {
              key: `${space}n/`,
              add: 1,
            }],
          })
        ));
        const passed = all.filter((_, index) => versions[index] !== null);
        const spoils = (writer, checker) =>
          writer !== checker && writer.fills.some((key) => checker.absent.includes(key));
        for (const refused of all.filter((each) => !passed.includes(each))) {
          assert.ok(passed.some((writer) => spoils(writer, refused)), "refused for no reason");
        }
        for (let left = passed; left.length > 0;) {
          const first = left.find((writer) => !left.some((checker) => spoils(writer, checker)));
          assert.ok(first, "no order lets all of these pass");
          left = left.filter((each) => each !== first);
        }
        assert.equal(Number((await backend.read([`${space}n/`]))[0]?.value ?? 0), passed.length);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 60 }).finally(() => backend.close());
  });
}

Deno.test("a crowd's commits stay within the limits of one", async () => {
  using folder = tempFolder();
  const backend = await openBackend(`${folder.path}/bot.db`);
  const large = (n) => n % 50 === 0 ? [{ key: `large${n}`, value: "я".repeat(200_000) }] : [];
  const commits = Array.from({ length: 300 }, (_, n) => backend.commit(claim(`k${n}`, large(n))));
  const versions = await Promise.all(commits).finally(() => backend.close());
  assert.equal(versions.filter(Boolean).length, 300);
});
