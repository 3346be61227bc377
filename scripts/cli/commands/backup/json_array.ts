import { MAX_RECORD_CHARACTERS, parseJson, RECORD_LIMIT } from "../../../../bot/backup/text.ts";

const SHAPE = 'it must be one JSON array of {"key": …, "value": …} objects';

/** Follows strings and brackets through the inside of an array, to find where each element ends. */
class Boundaries {
  #depth = 0;
  #inString = false;
  #escaped = false;

  endsElement(character: string): boolean {
    if (this.#escaped) this.#escaped = false;
    else if (character === '"') this.#inString = !this.#inString;
    else if (this.#inString) this.#escaped = character === "\\";
    else if (this.#depth === 0 && (character === "," || character === "]")) return true;
    else if (character === "{" || character === "[") this.#depth++;
    else if (character === "}" || character === "]") this.#depth--;
    return false;
  }
}

/** The elements of a JSON array, holding one at a time, and that only up to the record limit. */
export async function* readJsonArray(pieces: AsyncIterable<string>): AsyncGenerator<unknown> {
  const boundaries = new Boundaries();
  let place: "before" | "inside" | "after" = "before";
  let number = 1;
  let element = "";
  for await (const piece of pieces) {
    for (let at = 0; at < piece.length; at++) {
      if (place !== "inside") {
        if (piece[at]!.trim() === "") continue;
        if (place === "after") throw new Error(`the file goes on after its closing bracket: ${SHAPE}`);
        if (piece[at] !== "[") throw new Error(`the file does not start with "[": ${SHAPE}`);
        place = "inside";
        continue;
      }
      const start = at;
      while (at < piece.length && !boundaries.endsElement(piece[at]!)) at++;
      element += piece.slice(start, at);
      if (element.length > MAX_RECORD_CHARACTERS) {
        throw new Error(`item ${number} is over ${RECORD_LIMIT}, and a value may have 512 KiB: remove it`);
      }
      if (at === piece.length) break;
      if (piece[at] === "]") place = "after";
      if (place === "after" && element.trim() === "") continue;
      const value = parseJson(element);
      if (value === undefined) throw new Error(`item ${number} is not valid JSON: repair it or export the file again`);
      yield value;
      number++;
      element = "";
    }
  }
  if (place === "before") throw new Error(`the file is empty: ${SHAPE}`);
  if (place === "inside") throw new Error(`the file is cut short, or item ${number} is not closed: export it again`);
}
