import type { InlineKeyboardButton, Message } from "grammy/types";
import { escapeHtml, type Scope, type Translate } from "../../bot/mod.ts";
import { htmlOf } from "./language.ts";
import { ERASED, type Place, type Round, type Sender } from "./records.ts";
import type { Game, Rules } from "./rules.ts";

const CREDIT_LENGTH = 10;

export type Ending = "won" | "lost" | "conceded" | "expired";

/** What drawing a board takes. */
export interface Scene {
  game: Game;
  rules: Rules;
  place: Place;
  /** The mover's, or in a job the round's. */
  language?: string;
  t: Translate;
}

export interface Board {
  text: string;
  buttons: InlineKeyboardButton[][];
  /** Missing from a notice, which replaces no board. */
  round?: string;
}

export const isGroup = ({ chat }: Pick<Place, "chat">) => chat < 0;

export function openBoard(scope: Scope, scene: Scene, round: Round): Board {
  const { game, rules, t } = scene;
  const guesses = round.guesses.map(({ guess }) => guess);
  const buttons = [scope.button(t("give-up"), "quit", round.id)];
  if (guesses.length === 0 && !round.day) buttons.unshift(scope.button(t("daily"), "daily", round.id));
  const text = paragraphs(
    ...grid(scene, round),
    guesses.length === 0 ? t("intro") : rules.footer(guesses, round.answer, t),
    t("prompt", { left: game.maxTries - guesses.length, command: game.name }),
  );
  return { text, buttons: [buttons], round: round.id };
}

export function finalBoard(scope: Scope, scene: Scene, round: Round, ending: Ending, farewell?: string): Board {
  const { game, rules, place, t } = scene;
  const { guesses } = round;
  const html = htmlOf(t);
  const answer = rules.label(round.answer);
  const names = new Map(guesses.map(({ by }) => [by.id, nameOf(by, t)]));
  const verdict = ending === "won"
    ? html(isGroup(place) ? "won-by" : "won", { answer, tries: guesses.length, solver: guesses.at(-1)!.by.name })
    : `${html(farewell ?? ending)} ${html("answer", { answer })}`;
  const next = [scope.button(t("play-again"), "again", round.id)];
  if (!round.day) next.push(scope.button(t("daily"), "daily", round.id));
  const share = guesses.length > 0 ? [[{ text: t("share"), switch_inline_query: `${game.name} ${round.id}` }]] : [];
  const credits = names.size > 1 ? html("players", { names: [...names.values()].join(", ") }) : "";
  return {
    text: paragraphs(...grid(scene, round), verdict, credits),
    buttons: [next, ...share],
    round: round.id,
  };
}

/** The round that a message invites guesses for, read from its buttons so that other replies cost no storage. */
export function roundIdOn(message: Message, game: Game): string | undefined {
  for (const button of message.reply_markup?.inline_keyboard.flat() ?? []) {
    const [module, callback, roundId] = "callback_data" in button ? button.callback_data.split(":") : [];
    if (module === game.name && (callback === "quit" || callback === "pick")) return roundId;
  }
}

/** Whether a message was an open board of this game. Its buttons may be gone, so this goes by title and prompt. */
export function wasOpenBoard({ text = "" }: Message, { title, name, maxTries }: Game): boolean {
  const lines = text.split("\n");
  return lines.some((line) => line.includes(title) && line.endsWith(`/${maxTries}`)) &&
    lines.at(-1)!.includes(` /${name} `);
}

export function titleOf({ title }: Game, day: string | undefined, t: Translate): string {
  return day ? t("daily-title", { game: title, day }) : title;
}

const nameOf = ({ id, name }: Sender, t: Translate) => id === ERASED.id ? t("erased-player") : name;

/** Keeps a row to one line of a phone. */
function clipped(name: string): string {
  const letters = [...name];
  return letters.length > CREDIT_LENGTH ? `${letters.slice(0, CREDIT_LENGTH - 1).join("")}…` : name;
}

const paragraphs = (...parts: string[]) => parts.filter(Boolean).join("\n\n");

function grid({ game, rules, place, t }: Scene, { guesses, answer, day }: Round): string[] {
  const credit = (by: Sender) => isGroup(place) ? ` · <i>${escapeHtml(clipped(nameOf(by, t)))}</i>` : "";
  const rows = guesses.map(({ guess, by }) => rules.row(guess, answer, credit(by), t));
  const title = `<b>${escapeHtml(titleOf(game, day, t))}</b> · ${guesses.length}/${game.maxTries}`;
  const latest = guesses.at(-1);
  if (!latest) return [title];
  return [title, [rules.heading, ...rows].filter(Boolean).join("\n"), rules.detail?.(latest.guess, answer, t) ?? ""];
}
