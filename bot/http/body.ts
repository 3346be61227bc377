import { Deadlines } from "../../kv/deadline.ts";

const BODY_MS = 30_000;

/** The request's body, or `undefined` as soon as it is known to be over `limit` bytes. */
export function readBody(request: Request, limit: number): Promise<Uint8Array<ArrayBuffer> | undefined> {
  return read(request, limit, new Deadlines(), () => request.bytes(), (chunks) => chunks.bytes());
}

export function readText(request: Request, limit: number, deadlines: Deadlines): Promise<string | undefined> {
  return read(request, limit, deadlines, () => request.text(), (chunks) => chunks.text());
}

function read<T extends { length: number }>(
  request: Request,
  limit: number,
  deadlines: Deadlines,
  whole: () => Promise<T>,
  joined: (chunks: Blob) => Promise<T>,
): Promise<T | undefined> {
  const declared = request.headers.get("content-length");
  if (Number(declared) > limit) return Promise.resolve(undefined);
  // A declared length bounds the read, which allows the engine's fast path.
  const body = declared !== null && request.headers.get("transfer-encoding") === null
    ? whole().then((content) => content.length > limit ? undefined : content)
    : readChunks(request, limit).then((chunks) => chunks && joined(chunks));
  return deadlines.within(body, BODY_MS, () => {
    throw new Error(`the body did not arrive in ${BODY_MS / 1000} s`);
  });
}

async function readChunks(request: Request, limit: number): Promise<Blob | undefined> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
    size += chunk.length;
    if (size > limit) return undefined;
    chunks.push(chunk);
  }
  return new Blob(chunks);
}
