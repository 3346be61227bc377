import { fileResponse } from "./files.ts";

/** What a cell can hold. A list is joined by spaces. */
export type CsvValue = string | number | null | readonly (string | number)[];

/** Without it, Excel does not read the file as UTF-8. */
const BOM = "\uFEFF";
/** Where the list separator is a semicolon, a spreadsheet may also start a cell after one, or after a line break. */
const FORMULA_START = /(^|[;\t\r\n])(?=[ "]*[=+\-@＝＋－＠])|^(?=\s)/g;

function cell(value: CsvValue): string {
  if (value === null || typeof value === "number") return `${value ?? ""}`;
  return `"${[value].flat().join(" ").replace(FORMULA_START, "$1'").replaceAll('"', '""')}"`;
}

/** A CSV download in which no text becomes a formula. `columns` are your own plain names; rows come in batches. */
export function csvResponse(
  name: string,
  columns: readonly string[],
  batches: AsyncIterable<CsvValue[][]> | Iterable<CsvValue[][]>,
): Response {
  async function* lines() {
    yield `${BOM}${columns.join(",")}\r\n`;
    for await (const rows of batches) yield rows.map((row) => `${row.map(cell).join(",")}\r\n`).join("");
  }
  const response = fileResponse(ReadableStream.from(lines()).pipeThrough(new TextEncoderStream()), { name });
  response.headers.set("content-type", "text/csv; charset=utf-8");
  return response;
}
