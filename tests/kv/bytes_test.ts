import assert from "node:assert/strict";
import * as fc from "fast-check";
import * as native from "../../kv/bytes.ts";

/** The same helpers as they load on a runtime without the methods. */
async function withoutMethods() {
  const method = Object.getOwnPropertyDescriptor(Uint8Array, "fromBase64");
  delete Uint8Array.fromBase64;
  try {
    return await import("../../kv/bytes.ts?without");
  } finally {
    Object.defineProperty(Uint8Array, "fromBase64", method);
  }
}

function outcome(call) {
  try {
    return call();
  } catch (error) {
    return error.name;
  }
}

Deno.test("base64 and hex give and refuse the same with and without the runtime's methods", async () => {
  const fallback = await withoutMethods();
  const text = fc.string({ unit: fc.constantFrom(..."aF09z+/-_= \né"), maxLength: 9 });
  const alphabet = fc.constantFrom("base64", "base64url");
  const agree = (bytes, text, alphabet) => {
    const inputs = { toBase64: bytes.subarray(1), toHex: bytes.subarray(1), fromBase64: text, fromHex: text };
    for (const [name, input] of Object.entries(inputs)) {
      assert.deepEqual(outcome(() => fallback[name](input, alphabet)), outcome(() => native[name](input, alphabet)));
    }
    assert.deepEqual(fallback.fromBase64(native.toBase64(bytes, alphabet), alphabet), bytes);
  };
  fc.assert(fc.property(fc.uint8Array(), text, alphabet, agree), { seed: 1, numRuns: 2000 });
});
