import { GrammyError } from "grammy/web";
import type { KVReader } from "../../kv/types.ts";
import { Refusal } from "../module/refusal.ts";
import { withoutToken } from "../telegram/client.ts";
import { DeadlineError } from "../telegram/faults.ts";
import { bindingOf } from "../engine/binding.ts";
import type { Config } from "../base/config.ts";

const DOWNLOAD_MS = 50_000;
/** Types that a browser shows and cannot run. SVG, HTML and PDF are not among them. */
const INERT = /^(image\/(jpeg|png|gif|webp)|video\/(mp4|webm)|audio\/(mpeg|mp4|ogg|wav))$/;

/** The bytes of a Telegram file of up to 20 MB. Its own address holds the token, so it is never handed out. */
export async function downloadFile(source: KVReader, fileId: string): Promise<ReadableStream<Uint8Array>> {
  const { api, hooks } = bindingOf(source).work.engine;
  const file = await api.getFile(fileId).catch((error) => {
    if (!(error instanceof GrammyError) || error.error_code !== 400) throw error;
    throw /too big/.test(error.description)
      ? new Refusal("conflict", "file-too-large")
      : new Refusal("not_found", "file-gone");
  });
  return await hooks.readFile(file.file_path ?? "");
}

/** Fetches a path that `getFile` gave. */
export async function fetchFile(
  { apiRoot, token }: Config,
  send: typeof fetch,
  path: string,
): Promise<ReadableStream<Uint8Array>> {
  if (/^([a-z]:)?[\\/]/i.test(path)) throw new Refusal("conflict", "file-on-disk");
  const response = await withoutToken(token, send)(`${apiRoot}/file/bot${token}/${path}`, {
    signal: AbortSignal.timeout(DOWNLOAD_MS),
  }).catch((cause) => Promise.reject(new DeadlineError("the download failed", { cause })));
  if (response.ok && response.body) return response.body;
  await response.body?.cancel();
  throw response.status === 404
    ? new Refusal("not_found", apiRoot === "https://api.telegram.org" ? "file-gone" : "file-not-served")
    : new DeadlineError(`the download got ${response.status}`);
}

/** Serves a user's file so that a browser cannot run it. */
export function fileResponse(
  body: BodyInit,
  { name = "file", mimeType = "" }: { name?: string; mimeType?: string },
): Response {
  const encoded = encodeURIComponent(name.slice(0, 200).toWellFormed()).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  return new Response(body, {
    headers: {
      "content-type": INERT.test(mimeType) ? mimeType : "application/octet-stream",
      "content-disposition": `attachment; filename="${
        name.slice(0, 200).replace(/[^\w.-]/g, "_")
      }"; filename*=UTF-8''${encoded}`,
      "content-security-policy": "default-src 'none'; sandbox",
      "x-content-type-options": "nosniff",
    },
  });
}
