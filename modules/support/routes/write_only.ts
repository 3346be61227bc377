// A key that may change tickets but not read them learns how a change went, and nobody's words or names.
import * as z from "zod";
import { Refusal, type RouteCtx } from "../../../bot/mod.ts";
import { builtInActions } from "../core/actions/mod.ts";

type Fields = Record<string, unknown>;

const request = z.object({
  action: z.string().optional(),
  assignee_id: z.unknown().optional(),
  reason: z.unknown().optional(),
}).catch({});
/** Refusals of the request itself, made before any ticket is read. */
const ABOUT_INPUT = ["no-action", "bad-input"];

/** Runs a write route's handler, and empties the fields of its answer that could quote a customer. */
export async function withoutWords<O>(
  { body, t }: Pick<RouteCtx, "body" | "t">,
  handle: () => O | Promise<O>,
): Promise<O> {
  const { action, assignee_id, reason } = request.parse(body);
  // Another module's action sees the ticket, and may repeat any of it. A macro may run one.
  const foreign = action !== undefined && (action === "macro" || !Object.hasOwn(builtInActions, action));
  // Anyone can be made the assignee, a customer too.
  const namesSomeone = action === "assign" || assignee_id !== undefined;

  function conceal(given: Fields): Fields {
    const answer = { ...given };
    if (Array.isArray(answer.items)) answer.items = answer.items.map(conceal);
    for (const name of ["subject", "preview", "user_name", "assignee_name"]) if (answer[name]) answer[name] = "";
    if (answer.close_reason && answer.close_reason !== reason) answer.close_reason = "";
    if (answer.entry) answer.entry = foreign ? null : { ...answer.entry, quote: null };
    if (answer.data) answer.data = {};
    if (answer.ok === false) answer.detail = foreign ? t("refused-unread") : answer.detail;
    else if (answer.detail && (foreign || namesSomeone)) answer.detail = t("did-other");
    return answer;
  }

  try {
    const answer = await handle();
    return answer instanceof Response ? answer : conceal(answer as Fields) as O;
  } catch (error) {
    if (!foreign || !(error instanceof Refusal) || ABOUT_INPUT.includes(error.text)) throw error;
    throw new Refusal(error.kind, "refused-unread", { field: "body" });
  }
}
