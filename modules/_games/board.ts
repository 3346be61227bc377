import type { InlineKeyboardButton, Message } from "grammy/types";
import { escapeHtml, type Scope, type Translate } from "../../bot/mod.ts";
import { htmlOf } from "./language.ts";
import { ERASED, type Place, type Round, type Sender } from "./records.ts";
import type { Game, Rules } from "./rules.ts";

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
  return { text, buttons: [buttons] };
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
  };
}

/** The round that a message invites guesses for, read from its buttons so that other replies cost no storage. */
export function roundIdOn(message: Message, game: Game): string | undefined {
  for (const button of message.reply_markup?.inline_keyboard.flat() ?? []) {
    const [module, callback, roundId] = "callback_data" in button ? button.callback_data.split(":") : [];
    if (module === game.name && (callback === "quit" || callback === "pick")) return roundId;
  }
}

export function titleOf({ title }: Game, day: string | undefined, t: Translate): string {
  return day ? t("daily-title", { game: title, day }) : title;
}

const nameOf = ({ id, name }: Sender, t: Translate) => id === ERASED.id ? t("erased-player") : name;

const paragraphs = (...parts: string[]) => parts.filter(Boolean).join("\n\n");

function grid({ game, rules, place, t }: Scene, { guesses, answer, day }: Round): string[] {
  const credit = (by: Sender) => isGroup(place) ? ` · <i>${escapeHtml(nameOf(by, t))}</i>` : "";
  const rows = guesses.map(({ guess, by }) => rules.row(guess, answer, credit(by), t));
  const title = `<b>${escapeHtml(titleOf(game, day, t))}</b> · ${guesses.length}/${game.maxTries}`;
  return [title, rows.join(rows.some((row) => row.includes("\n")) ? "\n\n" : "\n")];
}
