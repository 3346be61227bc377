// What a customer can do in their private chat, besides writing.
import type { InlineKeyboardButton } from "grammy/types";
import { type KVReader, Refusal, shortenText } from "../../../bot/mod.ts";
import { withApp } from "../../_app_links/mod.ts";
import { readsTelegram } from "../core/channels.ts";
import { changeCustomer, destinationOf, getCustomer, ticketToRejoin } from "../core/customers.ts";
import { execute, rate } from "../core/desk.ts";
import { loadTicket } from "../core/load_ticket.ts";
import { getProject, listProjects, projectName } from "../core/projects.ts";
import { type Ticket, tickets } from "../core/records.ts";
import type { DeskCtx } from "../core/settings.ts";
import { starsOf } from "../core/telling.ts";
import { GENERAL, MAX_TEXT } from "../core/vocabulary.ts";
import { wordsFor } from "../core/words.ts";
import { answer } from "../telegram/answers.ts";
import { admit, contactKeyboard } from "../telegram/from_customer.ts";

/** What a link can carry. Anything else after `/start` was typed. */
const START_PARAMETER = /^[\w-]{0,64}$/;
const PAGE = 8;
const LABEL_LENGTH = 40;

const numberIn = (text: string) => /^#?\d{1,15}$/.test(text) ? Number(text.replace("#", "")) : undefined;
const labelOf = ({ id, subject }: Ticket) => shortenText(`#${id} ${subject}`, LABEL_LENGTH);

function ownTicket(source: KVReader, ctx: DeskCtx, given: string): Promise<Ticket> {
  const id = numberIn(given);
  if (id === undefined) throw new Refusal("not_found", "no-ticket", { ticket: "?" });
  return loadTicket(source, id, ctx.user!.id);
}

/** `/start` and `/start <project>`. Other words go on to staff. */
export async function welcome(ctx: DeskCtx): Promise<unknown> {
  const { user } = ctx;
  const hasWords = !START_PARAMETER.test(ctx.match);
  const slug = hasWords ? "" : ctx.match;
  if (!user) return;
  if (user.role === "restricted") return await ctx.reply(ctx.t("awaiting-approval", { id: `${user.id}` }));
  await ctx.db.transaction(async (tx) => {
    const [before, named, t] = await Promise.all([
      getCustomer(tx, user.id),
      getProject(tx, slug),
      wordsFor(tx, ctx, user),
    ]);
    const project = named?.archived ? undefined : named;
    await changeCustomer(tx, user.id, (customer) => {
      customer.started = true;
      if (project) customer.project = project.slug;
    });
    const paragraphs = [t(before.started || before.welcomed ? "welcome-again" : "welcome")];
    if (project) {
      paragraphs.push(t("writing-to-project", { project: projectName(ctx.t, project) }), project.description ?? "");
    } else if (slug) paragraphs.push(t("link-is-stale", { project: shortenText(slug, LABEL_LENGTH) }));
    if (user.role === "owner" && tx.settings.chat_id === undefined) paragraphs.push(ctx.t("setup-first-run"));
    const greeting = { bot: tx.bot, user, page: "", text: paragraphs.filter(Boolean).join("\n\n") };
    answer(tx, ctx.message!, withApp(tx, t, greeting));
    if (hasWords) return;

    const { forward_start, contact } = tx.settings;
    // `admit` asks for the phone number itself.
    if (forward_start && !before.started) await admit(tx, ctx.t, user, ctx.message!);
    else if (contact !== "off" && !before.phone) {
      const text = t(contact === "ask" ? "contact-ask" : "contact-first");
      answer(tx, ctx.message!, { text, reply_markup: contactKeyboard(t) });
    }
  }, { step: "welcome" });
  return !hasWords;
}

/** One page of the sender's tickets, newest first, and where their next message goes. */
async function ticketList(ctx: DeskCtx, below?: number) {
  const { t, db } = ctx;
  const { id } = ctx.user!;
  const [customer, page, projects] = await Promise.all([
    getCustomer(db, id),
    tickets.page(db, { index: "list", prefix: [`customer:${id}`], reverse: true, below, limit: PAGE }),
    listProjects(db),
  ]);
  const offered = projects.filter(({ archived }) => !archived);
  const names = new Map(projects.map((project) => [project.slug, projectName(t, project)]));
  const nameOf = (slug: string) => names.get(slug) ?? slug;
  let next = destinationOf(customer);
  if (next.ticket === undefined && !offered.some(({ slug }) => slug === next.project)) {
    next = destinationOf(customer, { project: GENERAL });
  }

  const lines = page.items.map(({ id, status, project, subject }) =>
    [`#${id}`, t(`own-${status}`), projects.length > 1 && nameOf(project)].filter(Boolean).join(" · ") + `\n${subject}`
  );
  const rejoins = await ticketToRejoin(db, ctx, customer);
  const footer = rejoins !== undefined
    ? t("next-reopens-ticket", { ticket: `${rejoins}` })
    : next.ticket === undefined
    ? t("next-opens-ticket", { project: nameOf(next.project) })
    : t("next-goes-to-ticket", { ticket: `${next.ticket}` });
  const choices = page.items.filter(({ id, status }) => status !== "closed" && id !== next.ticket);
  const rows: InlineKeyboardButton[][] = choices.map((ticket) => [
    ctx.button(`✍️ ${labelOf(ticket)}`, "own_pick", ticket.id),
  ]);
  rows.push([
    ...below === undefined ? [] : [ctx.button(t("own-newest"), "own_page")],
    ...page.cursor ? [ctx.button(t("own-older"), "own_page", page.items.at(-1)?.id)] : [],
  ]);
  if (offered.length > 1) rows.push([ctx.button(t("own-projects"), "own_projects")]);
  const { text, reply_markup = { inline_keyboard: [] } } = withApp(db, t, {
    bot: ctx.bot,
    user: ctx.user,
    page: "tickets",
    text: [t(lines.length > 0 ? "own-tickets" : "own-none"), ...lines, footer].join("\n\n"),
    rows: rows.filter((row) => row.length > 0),
  });
  return [text, { reply_markup }] as const;
}

export async function listOwn(ctx: DeskCtx): Promise<void> {
  await ctx.reply(...await ticketList(ctx));
}

export async function turnPage(ctx: DeskCtx): Promise<void> {
  await ctx.editMessageText(...await ticketList(ctx, numberIn(ctx.match)));
}

export async function pickTicket(ctx: DeskCtx): Promise<void> {
  await ctx.db.transaction(async (tx) => {
    const { id, status, project, customerId } = await ownTicket(tx, ctx, ctx.match);
    if (status === "closed") throw new Refusal("conflict", "already-closed", { ticket: `${id}` });
    await changeCustomer(tx, customerId, (customer) => customer.project = project);
  });
  await ctx.editMessageText(...await ticketList(ctx));
}

export async function offerProjects(ctx: DeskCtx): Promise<void> {
  const offered = (await listProjects(ctx.db)).filter(({ archived }) => !archived);
  const rows = offered.map((project) => [ctx.button(projectName(ctx.t, project), "own_project", project.slug)]);
  await ctx.editMessageText(ctx.t("own-which-project"), {
    reply_markup: { inline_keyboard: [...rows, [ctx.button(ctx.t("own-back"), "own_page")]] },
  });
}

export async function pickProject(ctx: DeskCtx): Promise<void> {
  await ctx.db.transaction(async (tx) => {
    const project = await getProject(tx, ctx.match);
    if (!project || project.archived) throw new Refusal("not_found", "no-project", { project: ctx.match });
    await changeCustomer(tx, ctx.user!.id, (customer) => customer.project = project.slug);
  });
  await ctx.editMessageText(...await ticketList(ctx));
}

function close(ctx: DeskCtx, given: string): Promise<{ detail: string; announced: boolean }> {
  const { actor, user } = ctx;
  return ctx.db.transaction(async (tx) => {
    const ticket = await ownTicket(tx, ctx, given);
    const by = { actor, origin: "bot", name: user!.name, language: user!.language } as const;
    const { ok, detail } = await execute(tx, { ...by, action: "close", ticket: ticket.id });
    return { detail, announced: ok && await readsTelegram(tx, ticket) };
  });
}

/** A customer's `/close`, or `/close <number>`. "/close my account" closes nothing, and goes on to staff. */
export async function closeOwn(ctx: DeskCtx): Promise<unknown> {
  const named = numberIn(ctx.match);
  if (ctx.match && named === undefined) return false;
  // In a transaction, so that a redelivery decides as the first run did.
  const open = await ctx.db.transaction(async (tx) =>
    (await getCustomer(tx, ctx.user!.id)).open.map(({ ticket }) => ticket)
  );
  if (named !== undefined || open.length === 1) {
    const { detail, announced } = await close(ctx, `${named ?? open[0]}`);
    return announced || await ctx.reply(detail);
  }
  if (open.length === 0) return await ctx.reply(ctx.t("own-none-open"));
  const inline_keyboard = (await tickets.getMany(ctx.db, open)).flatMap((ticket) =>
    ticket ? [[ctx.button(labelOf(ticket), "own_close", ticket.id)]] : []
  );
  await ctx.reply(ctx.t("own-close-which"), { reply_markup: { inline_keyboard } });
}

export async function closeChosen(ctx: DeskCtx): Promise<void> {
  const { detail, announced } = await close(ctx, ctx.match);
  // The closing notice is the answer. Telegram refuses to delete a question that is over 48 hours old.
  const removed = announced && await ctx.deleteMessage().catch(() => false);
  if (!removed) await ctx.editMessageText(detail);
}

/** The data is `<ticket>:<score>`. */
export async function rateOwn(ctx: DeskCtx): Promise<void> {
  const [, ticket, score] = /^(\d{1,15}):([1-5])$/.exec(ctx.match) ?? [];
  if (!ticket || !score) throw new Refusal("invalid", "cannot-rate");
  await ctx.db.transaction((tx) => rate(tx, ctx.user!.id, Number(ticket), Number(score)));
  const t = await wordsFor(ctx.db, ctx, ctx.user, await tickets.get(ctx.db, Number(ticket)));
  const closed = t(t.isReworded("customer-closed") ? "customer-closed" : "own-is-closed", { ticket });
  const thanks = t("own-rated", { stars: starsOf(Number(score)) });
  await ctx.editMessageText(shortenText(`${closed}\n${thanks}`, MAX_TEXT)).catch((error) => {
    // A business account's 24 hours may be over, and the rating still counts.
    if (!ctx.businessConnectionId) throw error;
    return ctx.answerCallbackQuery(thanks);
  });
}
