import * as z from "zod";
import { audit, isPassingFault, type KVReader, Refusal, shortenText } from "../../../bot/mod.ts";
import type { BuiltInAction } from "./actions/action.ts";
import { builtInActions } from "./actions/mod.ts";
import { refuseIfMerged } from "./actions/filing.ts";
import { noteIn } from "./audience.ts";
import { type Author, Case, messageOf, previewOf } from "./case.ts";
import { actionEvents, viewOf } from "./events.ts";
import { type ActionContext, actionPoint, type ActionResult } from "./extension.ts";
import { channelPoint } from "./channels.ts";
import { checked, messageText } from "./fields.ts";
import type { Inbound, Intent } from "./intents.ts";
import { latestMessages } from "./latest.ts";
import type { Step } from "./macros.ts";
import type { Ticket } from "./records.ts";
import type { DeskTx } from "./settings.ts";
import { isTaken } from "./taken_actions.ts";
import { MAX_TEXT } from "./vocabulary.ts";

/** A merged ticket takes nothing new, but what it has sent can still be corrected. */
const AFTER_MERGE = ["take_back", "edit_reply"];
/** How deep macros and added actions may call one another. */
const MAX_NESTING = 3;
/** Larger parameters are refused anyway, and are left out of the event. */
const MAX_PARAMS_LENGTH = 20_000;

export interface ActionRequest extends Author {
  action: string;
  ticket: number;
  params?: unknown;
  /** For `reply` and `add_internal_note`: the whole message, when it is more than `params.text`. */
  message?: Inbound;
  /** Of `detail`. */
  language?: string;
}

/** Every action with its parameters: the desk's own, then other modules'. */
export function listActions(source: KVReader): { name: string; module: string; label?: string; params: z.ZodType }[] {
  const own = Object.entries(builtInActions).filter(([name]) => builtInOf(source, name));
  return [
    ...own.map(([name, { params }]) => ({ name, module: "support", params })),
    ...actionPoint.all(source).map(({ module, value: { name, label, params } }) => ({ name, module, label, params })),
  ];
}

/** Refuses a macro's actions now for what every ticket would refuse. */
export function checkSteps(source: KVReader, steps: Step[]): void {
  const actions = listActions(source);
  for (const [at, { action, params }] of steps.entries()) {
    const known = actions.find(({ name }) => name === action);
    const field = `actions.${at}.action`;
    const choices = actions.map(({ name }) => name).join(", ");
    if (!known) throw new Refusal("invalid", "no-action", { action, choices, field });
    if (action === "macro" && builtInOf(source, action)) throw new Refusal("invalid", "macro-in-macro", { field });
    const path = `actions.${at}.params`;
    checked(z.object({ [path]: known.params }), { [path]: params });
  }
}

/** The desk's own action of this name, unless it gives way to one that another module adds. */
function builtInOf(source: KVReader, name: string): BuiltInAction | undefined {
  return Object.hasOwn(builtInActions, name) && !isTaken(source, name) ? builtInActions[name] : undefined;
}

/** A reply that starts with `/note` is a note, whichever surface it comes from. */
function asMeant(request: ActionRequest): ActionRequest {
  const { text } = Object(request.params) as { text?: unknown };
  if (request.action !== "reply" || typeof text !== "string") return request;
  const content = noteIn(request.message?.content ?? { kind: "text", text });
  if (!content) return request;
  const params = { text: content.kind === "text" ? shortenText(content.text, MAX_TEXT) : previewOf(content) };
  return { ...request, action: "add_internal_note", params, message: request.message && { content } };
}

/** The one way to change a ticket. The caller has checked that the actor may. A failure changes nothing. */
export async function runAction(
  tx: DeskTx,
  asked: ActionRequest,
  intents: Intent[],
  depth = 0,
): Promise<ActionResult> {
  const request = asMeant(asked);
  const { action, ticket, params = {}, actor, origin, language } = request;
  const started = tx.now();
  const tooLarge = JSON.stringify(params).length > MAX_PARAMS_LENGTH;
  const report = () => ({
    action: action.slice(0, 64),
    ticket_id: ticket,
    actor_id: actor.id ?? null,
    origin,
    params: tooLarge ? null : params,
    latency_ms: tx.now() - started,
  });
  const before = intents.length;
  try {
    if (tooLarge) {
      throw new Refusal("invalid", "bad-input", { problem: `params: over ${MAX_PARAMS_LENGTH} characters` });
    }
    return await tx.savepoint(async () => {
      const result = await perform(tx, { ...request, params }, intents, depth);
      tx.publish(actionEvents.executed, report());
      // Messages and notes stay in the ticket, where erasure can reach them.
      const { text: _, ...details } = Object(params) as Record<string, unknown>;
      await audit.record(tx, actor, `ticket.${action}`, ticket, { ...details, origin });
      return result;
    });
  } catch (error) {
    if (isPassingFault(error)) throw error;
    intents.length = before;
    const refusal = error instanceof Refusal ? error : undefined;
    if (!refusal) tx.log.error("an action failed", { action, ticket, error });
    const say = async (language?: string) =>
      (await tx.translator(language))(refusal?.text ?? "went-wrong", refusal?.args);
    tx.publish(actionEvents.failed, { ...report(), error: await say() });
    return {
      ok: false,
      detail: await say(language),
      data: { error: refusal?.kind ?? "internal", field: refusal?.args?.field },
    };
  }
}

async function perform(tx: DeskTx, request: ActionRequest, intents: Intent[], depth: number): Promise<ActionResult> {
  const { action: name, actor, origin } = request;
  const builtIn = builtInOf(tx, name);
  const added = builtIn ? undefined : actionPoint.all(tx).find(({ value }) => value.name === name);
  const schema = builtIn?.params ?? added?.value.params;
  if (!schema) {
    const choices = listActions(tx).map(({ name }) => name).join(", ");
    throw new Refusal("invalid", "no-action", { action: name.slice(0, 40), choices });
  }
  const params = checked(schema, request.params);
  const file = await Case.load(tx, request.ticket, request);
  if (!AFTER_MERGE.includes(name)) refuseIfMerged(file.ticket);
  const t = await tx.translator(request.language);
  const execute: ActionContext["execute"] = (action, params) =>
    runAction(tx, { ...request, action, params, message: undefined }, intents, depth + 1);

  if (builtIn) {
    const { said = `did-${name}`, seq, steps, intents: more = [] } = await builtIn.run(file, params, request.message) ??
      {};
    if (steps) return await runSteps(steps, execute, t("unchanged", { ticket: `${file.ticket.id}` }));
    intents.push(...more, ...await file.save());
    const { id, assignee, priority } = file.ticket;
    const detail = t(said, { ticket: `${id}`, assignee: assignee?.name ?? "", priority: t(`priority-${priority}`) });
    return { ok: true, detail, data: { ticket: viewOf(file.ticket), seq } };
  }
  if (depth >= MAX_NESTING) throw new Error(`actions call one another more than ${MAX_NESTING} deep`);
  const { module, value } = added!;
  const surroundings = await surroundingsOf(tx, file.ticket);
  try {
    const { ok = true, detail = t("did-other"), data = {} } = await value.run(tx.of(module), params, {
      ticket: viewOf(file.ticket),
      actor,
      origin,
      ...surroundings,
      postToStaff(text) {
        intents.push({ type: "post_staff", ticket: file.ticket, text: checked(messageText, text) });
      },
      reply({ text, entities: format }) {
        const reply = { action: "reply", params: { text: shortenText(text, MAX_TEXT) } };
        const message = { content: { kind: "text", text, format } };
        return runAction(tx, { ...request, ...reply, message }, intents, depth + 1);
      },
      execute,
    }) ?? {};
    if (!ok) throw new Refusal("conflict", detail);
    return { ok, detail, data };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(error.kind, (await tx.of(module).translator(request.language))(error.text, error.args));
  }
}

/** The first failure undoes them all. */
async function runSteps(steps: Step[], execute: ActionContext["execute"], unchanged: string): Promise<ActionResult> {
  const details = new Set<string>();
  let ticket: unknown;
  for (const { action, params } of steps) {
    const { ok, detail, data } = await execute(action, params);
    if (!ok) throw new Refusal("conflict", "macro-step-failed", { action, reason: detail });
    details.add(detail);
    ticket = data.ticket ?? ticket;
  }
  // Beside what did change, "already so" would read as if nothing had.
  if (details.size > 1) details.delete(unchanged);
  return { ok: true, detail: [...details].join(" "), data: { ticket } };
}

async function surroundingsOf(tx: DeskTx, ticket: Ticket): Promise<Pick<ActionContext, "lastMessage" | "place">> {
  const [last] = (await latestMessages(tx, ticket)).messages;
  const channel = channelPoint.all(tx).find(({ value }) => value.staffPlace)?.value;
  return {
    lastMessage: last && messageOf(last.seq, last.kind === "staff" ? "staff" : "customer", last.content!),
    place: await channel?.staffPlace?.(tx, ticket, last?.seq),
  };
}
