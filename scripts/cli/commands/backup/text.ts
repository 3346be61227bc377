const CHUNK_BYTES = 64 * 1024;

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

/** Opens a file that can be read twice: once to verify it and once to write it. */
export async function openInput(path: string): Promise<Deno.FsFile> {
  const info = await statIfExists(path);
  if (!info) throw new Error(`there is no file ${path}: check the path`);
  if (!info.isFile) throw new Error(`${path} is a folder or a pipe: name a file`);
  return await Deno.open(path);
}

export function statIfExists(path: string): Promise<Deno.FileInfo | undefined> {
  return Deno.stat(path).catch((error) => {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  });
}

function encodingOf(head: Uint8Array): string {
  const hex = head.subarray(0, 16).toHex();
  const problem = NOT_TEXT.find(([signature]) => hex.startsWith(signature))?.[1];
  if (problem) throw new Error(`the file ${problem}`);
  // JSON starts with an ASCII character, so a zero byte reveals UTF-16 that has no byte-order mark.
  if (hex.startsWith("fffe") || head[1] === 0) return "utf-16le";
  return hex.startsWith("feff") || head[0] === 0 ? "utf-16be" : "utf-8";
}

/** The file's text from its start, in pieces, without a byte-order mark. */
export async function* readText(file: Deno.FsFile): AsyncGenerator<string> {
  await file.seek(0, Deno.SeekMode.Start);
  const buffer = new Uint8Array(CHUNK_BYTES);
  let decoder: TextDecoder | undefined;
  for (let ended = false; !ended;) {
    const bytes = buffer.subarray(0, await file.read(buffer) ?? 0);
    ended = bytes.length === 0;
    decoder ??= new TextDecoder(encodingOf(bytes), { fatal: true });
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
export async function* readLines(file: Deno.FsFile): AsyncGenerator<Line> {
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
