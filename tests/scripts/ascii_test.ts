import assert from "node:assert/strict";
import { withAsciiPatterns } from "../../scripts/cli/bundle/ascii.ts";

Deno.test("a bundled pattern becomes ASCII and matches what it did", () => {
  const samples = ["ёж", "\\é", "é", "😀", "😁", "x/ж", "и"];
  for (const pattern of ["/[а-яё]+/i", "/\\\\é/", "/^\\é/", "/^[😀-😁]$/u", "/😀/", "/[/]ж/", "/(?<и>и)/"]) {
    const escaped = withAsciiPatterns(`return ${pattern};`);
    assert.match(escaped, /^[ -~]+$/);
    const matches = (code) => samples.map((sample) => new Function(code)().exec(sample));
    assert.deepEqual(matches(escaped), matches(`return ${pattern};`), pattern);
  }
  const raw = "const path = String.raw`/é/`;";
  assert.equal(withAsciiPatterns(raw), raw);
});
