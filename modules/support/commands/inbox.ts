import type { InlineKeyboardButton } from "grammy/types";
import * as z from "zod";
import { Refusal, shortenText } from "../../../bot/mod.ts";
import { actionLabel } from "../core/action_labels.ts";
import { channelLabel } from "../core/channel_labels.ts";
import { listActions } from "../core/executor.ts";
import { countTickets, findTickets, VIEWS } from "../core/inbox.ts";
import type { Ticket } from "../core/records.ts";
import type { DeskCtx, DeskTx } from "../core/settings.ts";
import { MAX_BULK } from "../core/vocabulary.ts";
import { NO_PREVIEW, say } from "../telegram/staff_answer.ts";
import { runBulk } from "./bulk.ts";
import { ticketNumber } from "./staff.ts";

const PAGE_SIZE = 8;
const KEEP_SECONDS = 3600;
/** Further back than this, "previous" goes to the first page. */
const MAX_TRAIL = 100;
/** Telegram allows 100 buttons on a message. */
const MAX_ACTION_BUTTONS = 60;

/** Too much for a button's 64 bytes, so the buttons hold only its number: that of the /inbox message. */
const stateSchema = z.object({
  /** An anonymous admin's inbox goes to whoever taps it first. */
  owner: z.number().optional(),
  view: z.enum(VIEWS),
  /** The cursors that led to this page. */
  trail: z.array(z.string()),
  next: z.string().optional(),
  shown: z.array(z.number()),
  selected: z.array(z.number()),
});
type State = z.infer<typeof stateSchema>;

const keyOf = (ctx: DeskCtx, id: number) => `inbox/${ctx.chatId}/${id}`;

export async function inbox(ctx: DeskCtx): Promise<void> {
  const view = VIEWS.find((view) => view === (ctx.match.toLowerCase() || "all"));
  if (!view) throw new Refusal("invalid", "usage-inbox", { views: VIEWS.join(", ") });
  const id = ctx.msgId!;
  const screen = await ctx.db.transaction((tx) =>
    show(tx, ctx, id, { owner: ctx.user?.id, view, trail: [], shown: [], selected: [] })
  );
  const list = await withViews(ctx, id, screen);
  await ctx.db.transaction((tx) => say(tx, ctx, ...list));
}

/** The data is `<inbox>:<verb>:<argument>`. */
export async function inboxTapped(ctx: DeskCtx): Promise<void> {
  const [, number, verb = "", argument = ""] = /^(\d{1,15}):(\w+):(\w*)$/.exec(ctx.match) ?? [];
  if (!number) throw new Refusal("invalid", "staff-button-unknown");
  const id = Number(number);
  if (verb === "own" || verb === "added") {
    // The selection is taken in a commit of its own, so that a second tap finds nothing to repeat.
    const { ids, action, params } = await ctx.db.transaction(async (tx) => {
      const state = await load(tx, ctx, id);
      const chosen = (await bulkButtons(tx, ctx)).find(({ data }) => data === `${verb}:${argument}`);
      if (!chosen) throw new Refusal("invalid", "staff-button-unknown");
      if (state.selected.length === 0) throw new Refusal("invalid", "inbox-select-first");
      tx.putJSON(keyOf(ctx, id), { ...state, selected: [] }, { expirationTtl: KEEP_SECONDS });
      return { ...chosen, ids: state.selected };
    }, { step: "selection" });
    await runBulk(ctx, ids, action, params);
  }
  const screen = await ctx.db.transaction(async (tx) =>
    show(tx, ctx, id, step(await load(tx, ctx, id), verb, argument))
  );
  await ctx.editMessageText(...await withViews(ctx, id, screen));
}

async function load(tx: DeskTx, ctx: DeskCtx, id: number): Promise<State> {
  const state = await tx.read(keyOf(ctx, id), stateSchema.optional());
  if (!state) throw new Refusal("not_found", "inbox-expired");
  if (state.owner !== undefined && state.owner !== ctx.user?.id) throw new Refusal("forbidden", "inbox-not-yours");
  return { ...state, owner: ctx.user?.id };
}

function step(state: State, verb: string, argument: string): State {
  const { trail, next, shown, selected } = state;
  const select = (ids: number[]) => {
    const all = [...new Set([...selected, ...ids])];
    if (all.length > MAX_BULK) throw new Refusal("invalid", "bulk-too-many", { max: MAX_BULK });
    return { ...state, selected: all };
  };
  switch (verb) {
    case "view":
      return { ...state, view: VIEWS.find((view) => view === argument) ?? state.view, trail: [] };
    case "next":
      return next ? { ...state, trail: [...trail, next].slice(-MAX_TRAIL) } : state;
    case "back":
      return { ...state, trail: trail.slice(0, -1) };
    case "page":
      return select(shown);
    case "clear":
      return { ...state, selected: [] };
    case "pick":
      return select([ticketNumber(argument)]);
    case "drop":
      return { ...state, selected: selected.filter((id) => `${id}` !== argument) };
    default:
      return state;
  }
}

/** The common actions, then other modules' that need no parameters. */
async function bulkButtons(tx: DeskTx, ctx: DeskCtx) {
  const own = (verb: string, action: string, params = {}) => ({
    data: `own:${verb}`,
    label: ctx.t(`button-${verb}`),
    action,
    params,
  });
  const added = listActions(tx).filter(({ module, params }) => module !== "support" && params.safeParse({}).success);
  return [
    own("take", "assign", { assignee_id: ctx.user?.id }),
    own("close", "close"),
    own("high", "set_priority", { priority: "high" }),
    own("normal", "set_priority", { priority: "normal" }),
    ...await Promise.all(
      added.slice(0, MAX_ACTION_BUTTONS).map(async (action) => ({
        data: `added:${action.name}`,
        label: await actionLabel(tx, action, ctx.user?.language),
        action: action.name,
        params: {},
      })),
    ),
  ];
}

function lineOf(tx: DeskTx, ticket: Ticket): string {
  const { id, status, priority, sla, nextSla, customerName, subject, assignee, snoozedUntil, channel } = ticket;
  const via = channel === "telegram" ? "" : ` (${channelLabel(tx, channel)})`;
  const marks = (snoozedUntil ? "💤" : status === "open" ? "🟢" : "⏳") +
    ([sla?.state, nextSla?.state].includes("breached") ? "🚨" : "") +
    (priority === "high" ? "🔺" : "");
  return `${marks} #${id} ${shortenText(customerName, 32)}${via}: ${subject}${
    assignee ? ` → ${shortenText(assignee.name, 32)}` : ""
  }`;
}

function rowsOf<T>(width: number, items: T[]): T[][] {
  return items.flatMap((_, at) => at % width === 0 ? [items.slice(at, at + width)] : []);
}

interface Screen {
  view: State["view"];
  text: string;
  rows: InlineKeyboardButton[][];
}

/** Reads the page, saves the state, and lays both out. */
async function show(tx: DeskTx, ctx: DeskCtx, id: number, state: State): Promise<Screen> {
  const { view, owner, trail, selected } = state;
  const { items, cursor } = await findTickets(tx, { view, viewer: owner, limit: PAGE_SIZE, cursor: trail.at(-1) });
  if (items.length === 0 && trail.length > 0) return await show(tx, ctx, id, step(state, "back", ""));
  const saved: State = { ...state, next: cursor, shown: items.map(({ id }) => id) };
  tx.putJSON(keyOf(ctx, id), saved, { expirationTtl: KEEP_SECONDS });

  const button = (label: string, data: string) => ctx.button(label, "inbox", `${id}:${data}`);
  const any = selected.length > 0;
  const controls = (wanted: Record<string, unknown>) =>
    Object.keys(wanted).filter((verb) => wanted[verb]).map((verb) => button(ctx.t(`inbox-${verb}`), `${verb}:`));
  const rows = [
    ...rowsOf(
      4,
      saved.shown.map((id) =>
        selected.includes(id) ? button(`☑ #${id}`, `drop:${id}`) : button(`☐ #${id}`, `pick:${id}`)
      ),
    ),
    controls({ back: trail.length, next: cursor }),
    controls({ page: items.length, clear: any }),
    ...rowsOf(2, any ? (await bulkButtons(tx, ctx)).map(({ label, data }) => button(label, data)) : []),
  ].filter((row) => row.length > 0);
  const text = [
    ctx.t("inbox-title", { view: ctx.t(`inbox-view-${view}`) }),
    items.map((ticket) => lineOf(tx, ticket)).join("\n") || ctx.t("inbox-empty"),
    any && ctx.t("inbox-selected", { tickets: selected.join(",") }),
  ].filter(Boolean).join("\n\n");
  return { view, text, rows };
}

/** The counts are read outside the transaction: on a busy desk they change all the time. */
async function withViews(ctx: DeskCtx, id: number, { view, text, rows }: Screen) {
  const counts = await countTickets(ctx.db, ctx.user?.id);
  const views = VIEWS.map((name) =>
    ctx.button(
      `${name === view ? "• " : ""}${ctx.t(`inbox-view-${name}`)} ${counts[name]}`,
      "inbox",
      `${id}:view:${name}`,
    )
  );
  const inline_keyboard = [...rowsOf(3, views), ...rows];
  return [text, { reply_markup: { inline_keyboard }, ...NO_PREVIEW }] as const;
}
