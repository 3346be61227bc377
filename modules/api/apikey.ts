import { type Ctx, routesOf, splitText, utcMinute } from "../../bot/mod.ts";
import { type ApiKey, generateKey, keys, knownScopes, MAX_LIVE_KEYS, revokeKey, storeKey } from "./keys.ts";

/** Revoked keys are listed only while they are among this many newest. */
const RECENT_KEYS = 20;

export async function apikey(ctx: Ctx): Promise<unknown> {
  const [verb = "", ...words] = ctx.match.trim().replace(/\s*,\s*/g, ", ").split(/\s+/);
  if (verb === "create" && words.length > 0) {
    // The scopes end at the first word with no comma after it.
    const count = words.findIndex((word) => !word.endsWith(",")) + 1 || words.length;
    return await create(ctx, words.slice(0, count).join("").split(",").filter(Boolean), words.slice(count).join(" "));
  }
  if (verb === "list") return await list(ctx);
  if (verb === "revoke" && words.length === 1) {
    const { id } = await ctx.db.transaction((tx) => revokeKey(tx, ctx.actor, words[0]!));
    return await ctx.reply(ctx.t("apikey-revoked", { id }));
  }
  await ctx.reply(ctx.t("apikey-usage", { choices: knownScopes(await routesOf(ctx.db)).join(", ") }));
}

async function create(ctx: Ctx, scopes: string[], label: string): Promise<void> {
  const known = knownScopes(await routesOf(ctx.db));
  const { secret, hash } = await generateKey();
  // On a replayed update a transaction gives its first result: a key whose secret is gone. Each is replaced in turn.
  let key: ApiKey | undefined;
  let replaced: string | undefined;
  while (key?.hash !== hash) {
    replaced = key?.id;
    key = await ctx.db.transaction(async (tx) => {
      if (replaced) await revokeKey(tx, ctx.actor, replaced);
      return await storeKey(tx, ctx.actor, { hash, label, scopes }, known);
    });
  }
  const lines = [
    ctx.t("apikey-created", { id: key.id, scopes: key.scopes.join(", ") }),
    secret,
    ctx.t("apikey-keep"),
    ...replaced ? [ctx.t("apikey-replaces", { id: replaced })] : [],
  ];
  const text = lines.join("\n\n");
  // Sent directly, since the outbox would store the secret.
  await ctx.reply(text, { entities: [{ type: "code", offset: text.indexOf(secret), length: secret.length }] });
}

async function list(ctx: Ctx): Promise<void> {
  const [live, recent] = await Promise.all([
    keys.page(ctx.db, { index: "live", reverse: true, limit: MAX_LIVE_KEYS }),
    keys.page(ctx.db, { index: "created", reverse: true, limit: RECENT_KEYS }),
  ]);
  const shown = [...live.items, ...recent.items.filter((key) => key.revokedAt !== undefined)];
  const text = shown.map((key) => describe(ctx, key)).join("\n\n") || ctx.t("apikey-none");
  for (const part of splitText(text)) await ctx.reply(part.text, { link_preview_options: { is_disabled: true } });
}

function describe(ctx: Ctx, { id, label, scopes, creatorId, createdAt, lastUsedAt, revokedAt }: ApiKey): string {
  return [
    `${id} ${label}`.trim(),
    scopes.join(", "),
    ctx.t("apikey-made", { time: utcMinute(createdAt), user: `${creatorId}` }),
    lastUsedAt === undefined ? ctx.t("apikey-unused") : ctx.t("apikey-used", { time: utcMinute(lastUsedAt) }),
    ...revokedAt === undefined ? [] : [ctx.t("apikey-revoked-at", { time: utcMinute(revokedAt) })],
  ].join("\n");
}
