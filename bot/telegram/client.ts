import { Api, type Transformer } from "grammy/web";
import type { Config } from "../base/config.ts";
import { namesOutsider } from "../base/outside_ids.ts";
import { describeError } from "../base/redact.ts";
import { meetNodeBuild } from "./builds.ts";
import { uploadFiles } from "./input_file.ts";
import { postPlainCalls } from "./plain_calls.ts";

/** The request got no answer. It carries no cause, because the cause holds the URL and so the token. */
export class NetworkError extends Error {
  override name = "NetworkError";
  /** `neverSent` is true when no connection was made, so the call surely had no effect. */
  constructor(message: string, readonly neverSent: boolean) {
    super(message);
  }
}

const NO_CONNECTION = /\(Connect\)|ECONNREFUSED|ENOTFOUND|EAI_AGAIN|dns error/i;
/** These mean that the wanted state already holds or no longer matters, as after a double tap or a replay. */
const HARMLESS = /message is not modified|query is too old|TOPIC_NOT_MODIFIED/i;
const SENT_AND_DELETED = /sent message was immediately deleted/i;

/** Cloudflare refused to make the request, as its event had made too many. */
export function isOverSubrequestCap(error: unknown): boolean {
  return /too many subrequests/i.test(describeError(error));
}

/** A `fetch` for Telegram's addresses whose errors are safe to show. */
export function withoutToken(token: string, send: typeof fetch): typeof fetch {
  return (input, init) =>
    send(input, init).catch((error) => {
      const text = describeError(error).replaceAll(token, "[redacted]");
      throw new NetworkError(text, NO_CONNECTION.test(text) || isOverSubrequestCap(error));
    });
}

export function createApi(
  { token, apiRoot }: Pick<Config, "token" | "apiRoot">,
  options: { timeoutMs?: number; uploadMs?: number; fetch?: typeof fetch } = {},
): Api {
  const { timeoutMs = 10_000, uploadMs = timeoutMs, fetch: send = fetch } = options;
  const safeFetch = withoutToken(token, send);
  const post = (input: string | URL | Request, init?: RequestInit) => safeFetch(input, init).then(asJsonAnswer);
  const api = new Api(token, { apiRoot, timeoutSeconds: uploadMs / 1000, fetch: post });
  api.config.use(uploadFiles(safeFetch), postPlainCalls(`${apiRoot}/bot${token}/`, post, timeoutMs), prepareErrors);
  api.config.use(refuseOutsiders);
  return api;
}

/** A proxy's error page still tells whether the fault is a passing one. */
function asJsonAnswer(response: Response): Response {
  if (response.ok || response.headers.get("content-type")?.includes("json")) return response;
  response.body?.cancel().catch(() => {});
  return Response.json({ ok: false, error_code: response.status, description: `HTTP ${response.status}` });
}

/** Calls a method whose name is known only at run time. */
export function callApi(api: Api, method: string, payload: unknown): Promise<unknown> {
  const send = api.raw[method as keyof Api["raw"]] as (payload?: unknown) => Promise<unknown>;
  // Methods without parameters take an abort signal first.
  return Object.keys(payload ?? {}).length > 0 ? send(payload) : send();
}

/** Answers as Telegram would for a stranger, without asking it. */
const refuseOutsiders: Transformer = (next, method, payload, signal) => {
  if (!namesOutsider(payload)) return next(method, payload, signal);
  meetNodeBuild();
  const description = "Bad Request: chat not found: this user is outside Telegram, so write through their channel";
  return Promise.resolve({ ok: false, error_code: 400, description });
};

/** Drops harmless errors, and has the rest known to `instanceof` in either build. */
const prepareErrors: Transformer = async (next, method, payload, signal) => {
  let answer;
  try {
    answer = await next(method, payload, signal);
    if (answer.ok) return answer;
  } finally {
    if (!answer?.ok) meetNodeBuild();
  }
  const result = SENT_AND_DELETED.test(answer.description)
    ? vanished(method, payload)
    : answer.error_code === 400 && HARMLESS.test(answer.description);
  return result ? { ok: true, result } as Awaited<ReturnType<typeof next<typeof method>>> : answer;
};

/** What was sent and at once deleted by someone. Like other messages that cannot be referred to, it has the id 0. */
function vanished(method: string, payload: unknown): unknown {
  const { chat_id: id, message_ids: copies, media } = payload as Record<string, unknown>;
  const message = { message_id: 0, date: 0, chat: { id: Number(id) } };
  const parts = method === "sendMediaGroup" ? media : copies;
  return Array.isArray(parts) ? parts.map(() => message) : message;
}
