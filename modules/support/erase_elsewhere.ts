// What a person left in other people's tickets. Anyone in a staff chat is staff, so every history is looked through.
import { keysUnder, type ModuleContext, personalData } from "../../bot/mod.ts";
import { previewOf } from "./core/case.ts";
import { entries, type Entry, type Ticket, tickets } from "./core/records.ts";
import { ticketChanged } from "./core/search_index.ts";
import type { DeskSettings, DeskTx } from "./core/settings.ts";
import { deleteUpload, uploadIn } from "./core/uploads.ts";
import { places } from "./telegram/routes.ts";

const { ERASED } = personalData;

/** Resolves to their names and words, in their `own` tickets and elsewhere. */
export async function eraseElsewhere(ctx: ModuleContext<DeskSettings>, id: number, own: Ticket[]) {
  const names = new Set([...personalData.erasedNames(ctx.db), ...own.map(({ customerName }) => customerName)]);
  const words: string[] = [];
  const repeats: Entry[] = [];
  await dropKept(ctx, id);
  for await (const { id: ticket, assignee } of tickets.all(ctx.db)) {
    if (assignee?.id !== id) continue;
    names.add(assignee.name);
    await ctx.db.transaction((tx) => forgetAssignee(tx, ticket, id), { step: `assignee/${ticket}` });
  }
  const written = new Set<string>();
  for await (const entry of entries.all(ctx.db)) {
    const { ticket, seq, kind, authorId, authorName, content, event, replyTo } = entry;
    if (authorId === id && kind === "customer") {
      words.push(content?.text ?? "");
      continue;
    }
    if ([content?.forwarded, content?.answers].some((source) => source && isNamed(source.from, names))) {
      repeats.push(entry);
    }
    const own = authorId === id;
    if (own) {
      written.add(`${ticket}/${seq}`);
      if (authorName) names.add(authorName);
      words.push(content?.text ?? (event?.name === "closed" && event.value || ""));
    }
    const named = event?.name === "assigned" && names.has(event.value ?? "");
    const quotes = replyTo?.quote !== undefined && written.has(`${ticket}/${replyTo.seq}`);
    if (!own && !named && !quotes) continue;
    await ctx.db.transaction((tx) => blank(tx, entry, { own, named, quotes }), { step: `entry/${ticket}/${seq}` });
  }
  for (const { ticket, seq, authorName, content } of repeats) {
    // As a list of tickets shows it, since a short subject alone could be anybody's.
    if (seq === 1 && words.includes(content!.text)) words.push(`${authorName} ${content!.text}`);
    await ctx.db.transaction((tx) => blankRepeat(tx, ticket, seq, names, words), { step: `repeat/${ticket}/${seq}` });
  }
  return { names: [...names], words };
}

/** A source reads `Name` or `Name (@username)`. */
export function isNamed(source: string, names: Iterable<string>): boolean {
  return [...names].some((name) => source === name || source.startsWith(`${name} (@`) || source.endsWith(`(@${name})`));
}

/** Their messages that wait for them to say whom they are for. */
async function dropKept({ db }: ModuleContext<DeskSettings>, id: number): Promise<void> {
  for await (const key of keysUnder(db, "kept/")) {
    if ((await db.getJSON<{ author?: number }>(key))?.author === id) await db.delete(key);
  }
}

/** A forward or a quote names its author only by a name, which others may share, so its words must be theirs too. */
async function blankRepeat(tx: DeskTx, id: number, seq: number, names: Set<string>, words: string[]): Promise<void> {
  const [ticket, entry] = await Promise.all([tickets.get(tx, id), entries.get(tx, [id, seq])]);
  if (!ticket || !entry?.content) return;
  const { content, content: { forwarded, answers } } = entry;
  const before = previewOf(content);
  if (answers && isNamed(answers.from, names)) delete content.answers;
  if (forwarded && isNamed(forwarded.from, names)) {
    forwarded.from = ERASED;
    if (content.text && words.includes(content.text)) Object.assign(content, { text: ERASED, format: undefined });
  }
  for (const field of ["subject", "preview"] as const) if (ticket[field] === before) ticket[field] = previewOf(content);
  ticketChanged(tx, id);
  await Promise.all([entries.put(tx, entry), tickets.put(tx, ticket), forgetCardText(tx, id)]);
}

async function forgetAssignee(tx: DeskTx, ticketId: number, id: number): Promise<void> {
  const ticket = await tickets.get(tx, ticketId);
  if (ticket?.assignee?.id !== id) return;
  await tickets.put(tx, { ...ticket, assignee: { id, name: `${id}` } });
  await forgetCardText(tx, ticketId);
}

export async function forgetCardText(tx: DeskTx, ticket: number): Promise<void> {
  const place = await places.get(tx, ticket);
  if (place) places.put(tx, [ticket], { ...place, shown: undefined });
}

async function blank(tx: DeskTx, { ticket: id, seq }: Entry, why: Record<"own" | "named" | "quotes", boolean>) {
  const [ticket, entry] = await Promise.all([tickets.get(tx, id), entries.get(tx, [id, seq])]);
  if (!ticket || !entry) return;
  const { content, event, replyTo } = entry;
  if (why.quotes && replyTo) entry.replyTo = { seq: replyTo.seq };
  if (why.named && event) event.value = ERASED;
  if (why.own && entry.authorName) entry.authorName = `${entry.authorId}`;
  if (why.own && event?.name === "closed" && event.value) {
    if (ticket.closeReason === event.value) ticket.closeReason = ERASED;
    event.value = ERASED;
  }
  if (why.own && content) {
    const upload = uploadIn(content);
    if (upload) deleteUpload(tx, upload);
    // An edit leaves the preview as it was.
    const last = entry.kind === "staff" && entry.editedAt !== undefined && entry.at === ticket.activeAt;
    if (last || ticket.preview === previewOf(content)) ticket.preview = ERASED;
    entry.content = { kind: "text", text: ERASED };
  }
  ticketChanged(tx, id);
  await Promise.all([entries.put(tx, entry), tickets.put(tx, ticket), forgetCardText(tx, id)]);
}
