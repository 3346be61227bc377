import type { Update } from "grammy/types";
import type { Pipeline } from "../pipeline/pipeline.ts";
import { readText } from "./body.ts";
import type { Monitor } from "../health/monitor.ts";
import type { Deadlines } from "../../kv/deadline.ts";

const MAX_UPDATE_BYTES = 1024 * 1024;

export async function handleWebhook(
  request: Request,
  secret: string,
  { pipeline, monitor }: { pipeline: Pipeline; monitor: Monitor },
  deadlines: Deadlines,
): Promise<Response> {
  const given = request.headers.get("x-telegram-bot-api-secret-token");
  if (!equalInConstantTime(given ?? "", secret)) {
    // A webhook that was registered without a secret sends none, but Telegram always sends JSON.
    monitor.secretRefused(given !== null || request.headers.get("content-type") === "application/json");
    return new Response("wrong or missing secret token", { status: 401 });
  }
  monitor.secretAccepted();
  let update: Update;
  try {
    const body = await readText(request, MAX_UPDATE_BYTES, deadlines);
    if (body === undefined) return new Response("the body is over the limit of 1 MiB", { status: 413 });
    update = JSON.parse(body);
    if (!Number.isSafeInteger(update.update_id)) throw new TypeError("no update_id");
  } catch {
    return new Response("the body must be a Telegram update: a JSON object with an update_id", { status: 400 });
  }
  const outcome = await pipeline.process(update);
  if (!outcome.retry) return new Response();
  const headers = outcome.afterSeconds ? { "retry-after": `${outcome.afterSeconds}` } : undefined;
  return new Response("try again later", { status: 503, headers });
}

/** The time taken depends only on the length of `given`. */
export function equalInConstantTime(given: string, secret: string): boolean {
  let difference = given.length ^ secret.length;
  for (let index = 0; index < given.length; index++) {
    difference |= given.charCodeAt(index) ^ secret.charCodeAt(index % secret.length);
  }
  return difference === 0;
}
