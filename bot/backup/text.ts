import { toHex } from "../../kv/bytes.ts";
import { encodingOf } from "../base/encoding.ts";

/** A file, which can be read from its start any number of times. */
export type Input = () => AsyncIterable<Uint8Array>;

const SIGNATURE_BYTES = 16;

/** Above the largest key and value even when every byte is written as `\u0000`. */
export const MAX_RECORD_CHARACTERS = 4 * 1024 * 1024;
export const RECORD_LIMIT = "the limit of 4,194,304 characters";

/** What people pass by mistake, known by the first bytes. */
const NOT_TEXT: [hex: string, problem: string][] = [
  ["1f8b", "is compressed with gzip: unpack it first"],
  ["504b0304", "is a zip archive: unpack it first"],
  ["53514c69746520666f726d6174", "is an SQLite database: point KV_URL at it and run backup to get a backup"],
  ["fffe0000", "is UTF-32: save it as UTF-8"],
  ["0000feff", "is UTF-32: save it as UTF-8"],
];

function decoderFor(head: Uint8Array): TextDecoder {
  const hex = toHex(head.subarray(0, SIGNATURE_BYTES));
  const problem = NOT_TEXT.find(([signature]) => hex.startsWith(signature))?.[1];
  if (problem) throw new Error(`the file ${problem}`);
  return new TextDecoder(encodingOf(head), { fatal: true });
}

/** The file's bytes, of which the first piece is long enough to tell the encoding, and only the last may be empty. */
async function* pieces(file: Input): AsyncGenerator<[bytes: Uint8Array, ended: boolean]> {
  let head: Uint8Array | undefined = new Uint8Array();
  for await (let bytes of file()) {
    if (head?.length) bytes = Uint8Array.from([...head, ...bytes]);
    head = head && bytes.length < SIGNATURE_BYTES ? bytes : undefined;
    if (!head) yield [bytes, false];
  }
  if (head) yield [head, false];
  yield [new Uint8Array(), true];
}

/** The file's text from its start, in pieces, without a byte-order mark. */
export async function* readText(file: Input): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  for await (const [bytes, ended] of pieces(file)) {
    decoder ??= decoderFor(bytes);
    let text: string;
    try {
      text = decoder.decode(bytes, { stream: !ended });
    } catch {
      throw new Error(
        ended
          ? "the file is cut short inside a character: copy it again"
          : `the file is not valid ${decoder.encoding.toUpperCase()}: use the original, or save it as UTF-8`,
      );
    }
    yield text;
  }
}

export interface Line {
  number: number;
  text: string;
  /** No line break follows it. */
  unfinished: boolean;
}

/** The lines that are not blank, trimmed. They may end in LF, CRLF or CR. */
export async function* readLines(file: Input): AsyncGenerator<Line> {
  let number = 1;
  let line = "";
  let afterReturn = false;
  for await (const piece of readText(file)) {
    const parts = (afterReturn && piece.startsWith("\n") ? piece.slice(1) : piece).split(/\r\n?|\n/);
    afterReturn = piece.endsWith("\r");
    for (const [index, part] of parts.entries()) {
      line += part;
      if (line.length > MAX_RECORD_CHARACTERS) {
        throw new Error(`line ${number} is over ${RECORD_LIMIT}: use a file as backup wrote it, one key to a line`);
      }
      if (index === parts.length - 1) break;
      const text = line.trim();
      if (text) yield { number, text, unfinished: false };
      number++;
      line = "";
    }
  }
  if (line.trim()) yield { number, text: line.trim(), unfinished: true };
}

/** `undefined` if the text is not JSON. The parser's own message is dropped, as it quotes stored data. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
