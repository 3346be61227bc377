import assert from "node:assert/strict";
import * as fc from "fast-check";
import { joinText, shortenText, splitText } from "../../../bot/mod.ts";

const characters = (text) => Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);

Deno.test("parts fit, break no character, and keep each character's formatting", () => {
  const piece = fc.record({
    text: fc.string({
      unit: fc.constantFrom("a", "я", " ", "\n", "😀", "👩‍👩‍👧", "e\u0301", "🇩🇪"),
      minLength: 1,
      maxLength: 30,
    }),
    bold: fc.boolean(),
  });
  const marked = ({ text, entities = [] }) =>
    Array.from(new Intl.Segmenter().segment(text)).filter(({ segment }) => segment.trim())
      .map((
        { segment, index },
      ) => [segment, entities.some(({ offset, length }) => index >= offset && index < offset + length)]);
  fc.assert(
    fc.property(fc.array(piece), fc.integer({ min: 10, max: 60 }), (pieces, limit) => {
      const whole = joinText(
        pieces.map(({ text, bold }) =>
          bold ? { text, entities: [{ type: "bold", offset: 0, length: text.length }] } : text
        ),
      );
      const parts = splitText(whole, limit);
      assert.ok(parts.every(({ text }) => text.length <= limit));
      assert.deepEqual(parts.flatMap(marked), marked(whole));
      const short = shortenText(whole.text, limit);
      const kept = characters(short).slice(0, -1);
      assert.ok(short.length <= limit);
      assert.deepEqual(kept, characters(whole.text).slice(0, kept.length));
    }),
    { seed: 3 },
  );
});

Deno.test("a link moves whole to the next part, and cuts prefer line ends", () => {
  const link = { text: "see:https://example.com", entities: [{ type: "url", offset: 4, length: 19 }] };
  assert.deepEqual(splitText(link, 20), [{ text: "see:" }, {
    text: "https://example.com",
    entities: [{ type: "url", offset: 0, length: 19 }],
  }]);
  assert.deepEqual(splitText("one two!\nthree", 10).map(({ text }) => text), ["one two!\n", "three"]);
  assert.equal(shortenText("short", 5), "short");
});
