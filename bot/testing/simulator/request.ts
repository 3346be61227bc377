import { badRequest } from "./errors.ts";
import type { Payload, SimFile } from "./types.ts";

export interface ParsedRequest {
  payload: Payload;
  /** Uploaded parts by name. The payload points at them with `attach://<name>`. */
  uploads: Map<string, SimFile>;
}

/** Form fields that stay strings even when they look like JSON. */
const TEXT_FIELD =
  /^(text|caption|name|title|description|payload|question|explanation|address|phone_number|first_name|last_name|custom_title|performer|secret_token|\w+_query_id|file_id|\w+_emoji_id)$/;

export async function parseRequest(request: Request): Promise<ParsedRequest> {
  const parsed: ParsedRequest = { payload: {}, uploads: new Map() };
  for (const [name, value] of new URL(request.url).searchParams) addField(parsed, name, value);
  const type = request.headers.get("content-type") ?? "";
  const boundary = type.match(/^multipart\/form-data;.*boundary="?([^";]+)/i)?.[1];
  if (boundary) {
    readMultipart(parsed, new Uint8Array(await request.arrayBuffer()), boundary);
    return parsed;
  }
  const body = await request.text();
  if (type.includes("json") && body) {
    try {
      Object.assign(parsed.payload, JSON.parse(body));
    } catch {
      throw badRequest("can't parse JSON object");
    }
  } else for (const [name, value] of new URLSearchParams(body)) addField(parsed, name, value);
  return parsed;
}

function addField({ payload }: ParsedRequest, name: string, value: string): void {
  try {
    payload[name] = TEXT_FIELD.test(name) ? value : JSON.parse(value);
  } catch {
    payload[name] = value;
  }
}

/** grammY leaves file names unquoted, which Telegram accepts and the standard for `formData()` does not. */
function readMultipart(parsed: ParsedRequest, body: Uint8Array<ArrayBuffer>, boundary: string): void {
  // One character per byte, so positions in `view` are positions in `body`.
  const view = new TextDecoder("latin1").decode(body);
  const utf8 = new TextDecoder();
  const separator = `\r\n--${boundary}`;
  let start = view.indexOf(boundary) + boundary.length;
  for (let end; (end = view.indexOf(separator, start)) !== -1; start = end + separator.length) {
    const headersEnd = view.indexOf("\r\n\r\n", start);
    const headers = utf8.decode(body.subarray(start, headersEnd));
    const name = headers.match(/;\s*name="([^"]*)"/i)?.[1];
    if (name === undefined) throw badRequest("can't parse multipart/form-data");
    const bytes = body.slice(headersEnd + 4, end);
    const fileName = headers.match(/;\s*filename="?([^\r\n]*?)"?$/im)?.[1];
    if (fileName === undefined) addField(parsed, name, utf8.decode(bytes));
    else parsed.uploads.set(name, { bytes, name: fileName });
  }
  const references = JSON.stringify(parsed.payload);
  for (const name of parsed.uploads.keys()) {
    if (!references.includes(`attach://${name}`)) parsed.payload[name] = `attach://${name}`;
  }
}
