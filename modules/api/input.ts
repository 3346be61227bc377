import { readBody, type Route } from "../../bot/mod.ts";
import { invalid, Problem } from "./problem.ts";

const MAX_JSON = 1024 * 1024;
const MAX_UPLOAD = 10 * 1024 * 1024;
/** Room for a form's text fields and boundaries. */
const FORM_OVERHEAD = 64 * 1024;
const MAX_DEPTH = 32;

/** The body's bytes, refused quickly if there are too many. */
export async function receiveBody(request: Request, { body, upload }: Route): Promise<Uint8Array<ArrayBuffer>> {
  if (!body) return new Uint8Array();
  const bytes = await readBody(request, upload ? MAX_UPLOAD + FORM_OVERHEAD : MAX_JSON).catch(() => {
    throw new Problem(400, "the body did not arrive whole: send it again");
  });
  if (!bytes) throw tooLarge(upload);
  return bytes;
}

function tooLarge(upload?: boolean): Problem {
  return new Problem(413, upload ? "the upload is over the limit of 10 MiB" : "the body is over the limit of 1 MiB");
}

export async function decodeBody(
  request: Request,
  bytes: Uint8Array<ArrayBuffer>,
  { upload }: Route,
): Promise<unknown> {
  if (upload) {
    const form = await new Response(bytes, { headers: { "content-type": request.headers.get("content-type") ?? "" } })
      .formData()
      .catch(() => Promise.reject(invalid("body", "send multipart/form-data")));
    if ([...form.values()].some((value) => typeof value !== "string" && value.size > MAX_UPLOAD)) throw tooLarge(true);
    return Object.fromEntries(form);
  }
  if (bytes.length === 0) return {};
  let value: unknown;
  try {
    value = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch {
    throw invalid("body", "send JSON in UTF-8");
  }
  checkShape(value, []);
  return value;
}

/** Schemas walk nesting by recursion, and neither the store nor Telegram takes half a character. */
function checkShape(value: unknown, path: string[]): void {
  const field = () => path.join(".").slice(0, 100).toWellFormed() || "body";
  if (typeof value === "string" && !value.isWellFormed()) throw invalid(field(), "holds half of a surrogate pair");
  if (typeof value !== "object" || value === null) return;
  if (path.length >= MAX_DEPTH) throw invalid(field(), `is nested deeper than the limit of ${MAX_DEPTH}`);
  for (const [key, inner] of Object.entries(value)) {
    path.push(key);
    checkShape(key, path);
    checkShape(inner, path);
    path.pop();
  }
}
