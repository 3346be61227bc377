import { audit as log, type AuditEntry, type Ctx, Refusal, shortenText, users, utcMinute } from "../../../bot/mod.ts";
import { nameOf, redraw, say, type Screen, tokenOf } from "../output.ts";

const PAGE_SIZE = 10;
const MAX_ENTRY = 380;
const CURSOR_SECONDS = 7 * 86_400;

export async function audit(ctx: Ctx): Promise<void> {
  if (ctx.match) throw new Refusal("invalid", "too-many-words");
  await say(ctx, await pageAt(ctx));
}

/** A button holds a token for its cursor, so it always fits, and a forged one finds nothing. */
export async function turnPage(ctx: Ctx): Promise<void> {
  const cursor = ctx.match ? await ctx.db.get(`audit-cursor/${ctx.match}`) : undefined;
  if (cursor === null) throw new Refusal("not_found", "stale-button");
  await redraw(ctx, await pageAt(ctx, cursor));
}

async function pageAt(ctx: Ctx, cursor?: string): Promise<Screen> {
  const { items, cursor: next } = await log.page(ctx.db, { limit: PAGE_SIZE, cursor });
  const actors = await users.getMany(ctx.db, items.flatMap(({ actorId }) => actorId ?? []));
  const names = new Map<number | undefined, string>(actors.flatMap((user) => user ? [[user.id, nameOf(user)]] : []));
  const row = cursor ? [ctx.button(ctx.t("audit-newest"), "audit")] : [];
  if (next) {
    const token = await tokenOf(next);
    await ctx.db.put(`audit-cursor/${token}`, next, { expirationTtl: CURSOR_SECONDS });
    row.push(ctx.button(ctx.t("audit-older"), "audit", token));
  }
  const entries = items.map((entry) => describe(entry, names.get(entry.actorId) ?? `${entry.actorId ?? "—"}`));
  return { text: entries.join("\n\n") || ctx.t("audit-empty"), buttons: row.length > 0 ? [row] : [] };
}

function describe({ at, surface, keyId, action, target, details = {} }: AuditEntry, actor: string): string {
  const facts = Object.entries(details).filter(([, value]) => value !== undefined).map(([key, value]) =>
    `${key}=${key === "until" && typeof value === "number" ? utcMinute(value) : JSON.stringify(value)}`
  );
  const who = [utcMinute(at), actor, surface, keyId].filter(Boolean).join(" · ");
  return shortenText(`${who}\n${[action, target, ...facts].filter(Boolean).join(" ")}`, MAX_ENTRY);
}
