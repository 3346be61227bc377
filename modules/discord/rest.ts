// One request to Discord's REST API.
import * as z from "zod";
import { type ModuleContext, VERSION } from "../../bot/mod.ts";
import { applicationOf } from "./variables.ts";

export interface Call {
  method: string;
  path: string;
  body?: object;
  file?: { name: string; type: string; bytes: Uint8Array<ArrayBuffer> };
  /** Without the bot's token. */
  anonymous?: boolean;
}

export interface Result {
  ok: boolean;
  /** 0 if no answer came. */
  status: number;
  json?: unknown;
  /** Discord's number and words for a refusal. */
  code?: number;
  message?: string;
  /** How long this route is closed, or with `global` every route. A success can close it too. */
  waitMs?: number;
  global?: boolean;
}

const DEFAULT_WAIT_SECONDS = 5;
const LONGEST_WAIT_SECONDS = 86_400;

const refusalSchema = z.object({ code: z.number(), message: z.string(), retry_after: z.number(), global: z.boolean() })
  .partial().catch({});

/** Never throws, since the error of a failed `fetch` quotes the address, which may hold an interaction's token. */
export async function request(ctx: Pick<ModuleContext, "env" | "fetch">, call: Call): Promise<Result> {
  const { root, token } = applicationOf(ctx);
  const headers = new Headers({ "user-agent": `DiscordBot (switchboard, ${VERSION})` });
  if (!call.anonymous) headers.set("authorization", `Bot ${token}`);
  if (call.body && !call.file) headers.set("content-type", "application/json");
  const { fetch } = ctx;
  try {
    const response = await fetch(root + call.path, {
      method: call.method,
      headers,
      body: encode(call),
      redirect: "manual",
    });
    const { ok, status } = response;
    const json: unknown = await response.json().catch(() => undefined);
    const { retry_after, ...refusal } = refusalSchema.parse(ok ? {} : json);
    return { ok, status, json, ...refusal, ...waitOf(response, retry_after) };
  } catch {
    return { ok: false, status: 0 };
  }
}

function encode({ body, file }: Call): string | FormData | undefined {
  if (!file) return body && JSON.stringify(body);
  const form = new FormData();
  form.set("payload_json", JSON.stringify({ ...body, attachments: [{ id: "0", filename: file.name }] }));
  form.set("files[0]", new Blob([file.bytes], { type: file.type }), file.name);
  return form;
}

function waitOf({ status, headers }: Response, asked?: number): Pick<Result, "waitMs" | "global"> {
  const inMs = (seconds: number) => Math.ceil(1000 * Math.min(seconds, LONGEST_WAIT_SECONDS));
  if (status !== 429) {
    const seconds = Number(headers.get("x-ratelimit-reset-after"));
    return headers.get("x-ratelimit-remaining") === "0" && seconds > 0 ? { waitMs: inMs(seconds) } : {};
  }
  const seconds = asked ?? Number(headers.get("retry-after"));
  // Without Discord's own body, it is the proxy in front of it that has blocked this address.
  const global = asked === undefined || headers.get("x-ratelimit-scope") === "global" ||
    headers.has("x-ratelimit-global");
  return { waitMs: inMs(seconds > 0 ? seconds : DEFAULT_WAIT_SECONDS), ...global && { global } };
}
