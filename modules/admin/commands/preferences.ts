import type { InlineKeyboardButton } from "grammy/types";
import {
  type Ctx,
  Refusal,
  settings as store,
  type SettingView,
  shortenText,
  type User,
  users,
} from "../../../bot/mod.ts";
import { looksLikeAssignment, readAssignment } from "../assignment.ts";
import { mayBeMessage, senderOf } from "../input.ts";
import { nameOf, redraw, say, type Screen, tokenOf, valueOf } from "../output.ts";

const AUTOMATIC = "auto";
const MAX_CHOICES = 8;
/** Telegram's limit for one message. */
const MAX_BUTTONS = 100;
const MAX_LISTED_VALUE = 100;

/** A button names the user it was made for, so that in a group nobody else can use it. */
function ownChoice(ctx: Ctx): { user: User; choice: string } {
  const user = senderOf(ctx);
  const [owner, choice = ""] = ctx.match.split(":");
  if (owner !== `${user.id}`) throw new Refusal("forbidden", "not-your-button");
  return { user, choice };
}

const ticked = (label: string, chosen: boolean) => chosen ? `✓ ${label}` : label;

export async function lang(ctx: Ctx): Promise<boolean> {
  const user = senderOf(ctx);
  const isMessage = mayBeMessage(ctx) && /\s/.test(ctx.match);
  const choice = isMessage ? "" : ctx.match.toLowerCase();
  await say(ctx, await languageScreen(ctx, choice ? await setLanguage(ctx, user, choice) : user));
  return !isMessage;
}

export async function chooseLanguage(ctx: Ctx): Promise<void> {
  const { user, choice } = ownChoice(ctx);
  await redraw(ctx, await languageScreen(ctx, await setLanguage(ctx, user, choice)));
}

function setLanguage(ctx: Ctx, { id }: User, choice: string): Promise<User> {
  return ctx.db.transaction((tx) => users.setLanguage(tx, id, choice === AUTOMATIC ? undefined : choice));
}

function ownName(language: string): string {
  const name = new Intl.DisplayNames(language, { type: "language" }).of(language) ?? language;
  return name.charAt(0).toUpperCase() + name.slice(1);
}

async function languageScreen(ctx: Ctx, user: User): Promise<Screen> {
  const t = await ctx.translator(user.language);
  const buttons = [...ctx.bot.languages, AUTOMATIC].map((choice) => {
    const label = choice === AUTOMATIC ? t("language-automatic") : ownName(choice);
    return [ctx.button(ticked(label, choice === (user.chosenLanguage ?? AUTOMATIC)), "lang", `${user.id}:${choice}`)];
  });
  return { text: t("language-now", { language: ownName(user.language) }), buttons };
}

export async function settings(ctx: Ctx): Promise<boolean> {
  let user = senderOf(ctx);
  const known = ctx.match ? await store.listForUser(ctx.db, user) : [];
  const isMessage = mayBeMessage(ctx) && !looksLikeAssignment(ctx.match, known);
  if (ctx.match && !isMessage) {
    const { setting, value, reset } = await readAssignment(ctx, known);
    if (value === undefined && !reset) throw new Refusal("invalid", "name-a-value");
    user = await ctx.db.transaction((tx) => store.setForUser(tx, user.id, setting.name, value));
  }
  await say(ctx, await settingsScreen(ctx, user));
  return !isMessage;
}

export async function chooseSetting(ctx: Ctx): Promise<void> {
  const { user, choice } = ownChoice(ctx);
  for (const view of await store.listForUser(ctx.db, user)) {
    for (const value of choicesOf(view)) {
      if (await choiceToken(view, value) !== choice) continue;
      const changed = await ctx.db.transaction((tx) => store.setForUser(tx, user.id, view.name, value));
      return await redraw(ctx, await settingsScreen(ctx, changed));
    }
  }
  throw new Refusal("not_found", "stale-button");
}

/** It stands for the value and not its position, so an old button never comes to mean something else. */
const choiceToken = ({ name }: SettingView, value: unknown) => tokenOf(JSON.stringify([name, value]));

/** The values that get buttons. Any other setting is typed. */
function choicesOf({ schema, secret }: SettingView): unknown[] {
  if (secret) return [];
  if (schema.type === "boolean") return [true, false];
  return Array.isArray(schema.enum) && schema.enum.length <= MAX_CHOICES ? schema.enum : [];
}

async function buttonsFor(ctx: Ctx, user: User, view: SettingView): Promise<InlineKeyboardButton[]> {
  const button = async (label: string, value: unknown) =>
    ctx.button(label, "setting", `${user.id}:${await choiceToken(view, value)}`);
  const choices = choicesOf(view);
  if (choices[0] === true) return [await button(`${view.value ? "✅" : "⬜"} ${view.label}`, !view.value)];
  return await Promise.all(
    choices.map((value) => button(ticked(`${view.label}: ${value}`, value === view.value), value)),
  );
}

async function settingsScreen(ctx: Ctx, user: User): Promise<Screen> {
  const views = await store.listForUser(ctx.db, user);
  const buttons = (await Promise.all(views.map((view) => buttonsFor(ctx, user, view)))).flat();
  const lines = views.map((view) => {
    const isHidden = ctx.chat?.type !== "private" && choicesOf(view).length === 0;
    const value = isHidden ? ctx.t("value-private") : shortenText(valueOf(ctx, view), MAX_LISTED_VALUE);
    return `${view.label} (${view.name}): ${value}`;
  });
  return {
    text: [ctx.t("settings-of", { user: nameOf(user) }), ...lines, "", ctx.t("usage-settings")].join("\n"),
    buttons: buttons.slice(0, MAX_BUTTONS).map((button) => [button]),
  };
}
