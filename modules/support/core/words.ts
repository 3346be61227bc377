// The operator's own wording of what customers are told. It is read only when there is something to tell.
import * as z from "zod";
import {
  type Actor,
  audit,
  keysUnder,
  type KVReader,
  Refusal,
  type Translate,
  type User,
  users,
} from "../../../bot/mod.ts";
import { checked } from "./fields.ts";
import type { Ticket } from "./records.ts";
import type { DeskReader, DeskSettings, DeskTx } from "./settings.ts";

const MAX_LANGUAGES = 40;
const MAX_LENGTH = 3000;
const MAX_BUTTON_LENGTH = 64;
const PREFIX = "words/";
const PLACEHOLDER = /\{(\w+)\}/g;
const OF_PERSON = ["name", "first_name"];
const OF_TICKET = ["ticket", "subject", "project"];

interface Text {
  /** In the language files. */
  key: string;
  takes?: string[];
  /** The setting that words it for every language that has no wording. */
  setting?: "welcome" | "away";
  button?: boolean;
}

const TEXTS: Record<string, Text> = {
  welcome: { key: "welcome", setting: "welcome" },
  welcome_again: { key: "welcome-again" },
  project_chosen: { key: "writing-to-project", takes: ["project"] },
  project_unknown: { key: "link-is-stale", takes: ["project"] },
  receipt: { key: "customer-opened", takes: OF_TICKET },
  away: { key: "customer-away", takes: [...OF_TICKET, "opens", "zone"], setting: "away" },
  closed: { key: "customer-closed", takes: OF_TICKET },
  reopened: { key: "customer-reopened", takes: OF_TICKET },
  rating_request: { key: "customer-rate", takes: OF_TICKET },
  rating_thanks: { key: "own-rated", takes: [...OF_TICKET, "stars"] },
  phone_request: { key: "contact-ask" },
  phone_first: { key: "contact-first" },
  phone_required: { key: "contact-required" },
  phone_overdue: { key: "contact-full" },
  phone_not_own: { key: "contact-not-own" },
  phone_button: { key: "contact-button", button: true },
  phone_thanks: { key: "contact-thanks" },
  flood: { key: "flood", takes: ["max", "seconds"] },
  banned: { key: "own-banned" },
  edit_lost: { key: "own-edit-lost" },
};

const wordingSchema = z.record(z.string(), z.string()).default({});
const wordingOf = (source: KVReader, language: string) => source.read(PREFIX + language, wordingSchema);
const languageTag = z.string().toLowerCase().regex(/^[a-z]{2,3}(-[a-z0-9]{2,8})?$/, "use a code such as en or pt-br");

/** A translator that prefers the operator's words. */
export type Words = Translate & { isReworded(key: string): boolean };

/** The texts for one customer, on any channel. `t` is the desk's translator for their language. */
export async function wordsFor(
  source: KVReader,
  { settings, t }: { settings: DeskSettings; t: Translate },
  user: Pick<User, "id" | "name" | "firstName"> | undefined,
  ticket?: Ticket,
  /** Of someone who is no user yet. */
  language?: string,
): Promise<Words> {
  const wanted = user ? await users.wantedLanguage(source, user.id) : language;
  const tag = languageTag.catch("en").parse(wanted?.replace("_", "-"));
  const [exact, general, standIn] = await Promise.all(
    [tag, tag.split("-")[0]!, t("words-language")].map((language) => wordingOf(source, language)),
  );
  function reworded(key: string): string | undefined {
    const [name, text] = Object.entries(TEXTS).find(([, text]) => text.key === key) ?? [];
    return name && (exact![name] ?? general![name] ?? ((text!.setting && settings[text!.setting]) || standIn![name]));
  }
  const known = {
    name: user?.name ?? "",
    first_name: user?.firstName ?? "",
    ...ticket && { ticket: `${ticket.id}`, subject: ticket.subject, project: ticket.project, agent: "" },
  };
  const words: Translate = (key, args) => {
    const values: Record<string, unknown> = { ...known, ...args };
    const fill = (whole: string, name: string) => Object.hasOwn(values, name) ? `${values[name]}` : whole;
    return reworded(key)?.replace(PLACEHOLDER, fill).trim() || t(key, args);
  };
  return Object.assign(words, { isReworded: (key: string) => reworded(key) !== undefined });
}

export interface TextView {
  id: string;
  label: string;
  placeholders: string[];
  max_length: number;
  /** What a setting gives every language that has no `text`. */
  fallback: string | null;
  languages: { language: string; built_in: string; text: string | null }[];
}

const placeholdersOf = ({ takes = [] }: Text) => [...OF_PERSON, ...takes];
const maxLengthOf = ({ button }: Text) => button ? MAX_BUTTON_LENGTH : MAX_LENGTH;

async function storedLanguages(source: KVReader): Promise<string[]> {
  return (await Array.fromAsync(keysUnder(source, PREFIX))).map((key) => key.slice(PREFIX.length));
}

/** Every text in the desk's own languages and those that have wordings. `t` is for the labels. */
export async function listTexts(tx: DeskReader, t: Translate): Promise<TextView[]> {
  const languages = await Promise.all(
    [...new Set(["en", "ru", ...await storedLanguages(tx)])].map(async (language) => (
      { language, wording: await wordingOf(tx, language), builtIn: await tx.translator(language) }
    )),
  );
  return Object.entries(TEXTS).map(([id, text]) => {
    const placeholders = placeholdersOf(text);
    const unfilled = Object.fromEntries(placeholders.map((name) => [name, `{${name}}`]));
    return {
      id,
      label: t(`words-label-${id}`),
      placeholders,
      max_length: maxLengthOf(text),
      fallback: (text.setting && tx.settings[text.setting]) || null,
      languages: languages.map(({ language, wording, builtIn }) => (
        { language, built_in: builtIn(text.key, unfilled), text: wording[id] ?? null }
      )),
    };
  });
}

function textNamed(name: string): Text {
  if (Object.hasOwn(TEXTS, name)) return TEXTS[name]!;
  throw new Refusal("not_found", "words-unknown", { name: name.slice(0, 40), choices: Object.keys(TEXTS).join(", ") });
}

export async function showText(tx: DeskReader, t: Translate, name: string): Promise<TextView> {
  textNamed(name);
  return (await listTexts(tx, t)).find(({ id }) => id === name)!;
}

/** Without `text`, it goes back to the setting or the built-in text. The caller checks that the actor is an admin. */
export async function reword(
  tx: DeskTx,
  actor: Actor,
  { name, ...given }: { name: string; language: string; text?: string },
): Promise<void> {
  const definition = textNamed(name);
  const fitting = z.string().trim().min(1).max(maxLengthOf(definition)).transform((text) => text.toWellFormed());
  const { language, text } = checked(z.object({ language: languageTag, text: fitting.optional() }), given);
  const allowed = placeholdersOf(definition);
  const stray = [...text?.matchAll(PLACEHOLDER) ?? []].find(([, name]) => !allowed.includes(name!));
  if (stray) {
    const choices = allowed.map((name) => `{${name}}`).join(", ");
    throw new Refusal("invalid", "words-placeholder", { given: stray[0].slice(0, 40), choices, field: "text" });
  }
  const others = (await storedLanguages(tx)).filter((stored) => stored !== language);
  if (text && others.length >= MAX_LANGUAGES) throw new Refusal("conflict", "words-languages", { max: MAX_LANGUAGES });
  const { [name]: _, ...wording } = await wordingOf(tx, language);
  if (text) wording[name] = text;
  if (Object.keys(wording).length > 0) tx.putJSON(PREFIX + language, wording);
  else tx.delete(PREFIX + language);
  await audit.record(tx, actor, text ? "text.set" : "text.reset", `${name}/${language}`);
}
