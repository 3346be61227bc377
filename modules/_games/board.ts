import type { InlineKeyboardButton, Message } from "grammy/types";
import type { Scope } from "../../bot/mod.ts";
import type { Place, Round } from "./records.ts";
import type { Game, Rules } from "./rules.ts";
import { html, texts } from "./texts.ts";

export type Ending = "won" | "lost" | "conceded" | "expired";

/** What drawing a board takes. */
export interface Scene {
  game: Game;
  rules: Rules;
  place: Place;
  /** For the Share link. Jobs have none. */
  botUsername?: string;
}

export interface Board {
  text: string;
  buttons: InlineKeyboardButton[][];
}

export const isGroup = ({ chat }: Pick<Place, "chat">) => chat < 0;

export function openBoard(scope: Scope, scene: Scene, round: Round): Board {
  const { game, rules } = scene;
  const guesses = round.guesses.map(({ guess }) => guess);
  const buttons = [scope.button(texts.giveUp, "quit", round.id)];
  if (guesses.length === 0 && !round.day) buttons.unshift(scope.button(texts.daily, "daily", round.id));
  const text = paragraphs(
    ...grid(scene, round),
    guesses.length === 0 ? game.texts.intro : rules.footer(guesses, round.answer),
    html.prompt(game.maxTries - guesses.length, game.name),
  );
  return { text, buttons: [buttons] };
}

export function finalBoard(scope: Scope, scene: Scene, round: Round, ending: Ending, farewell?: string): Board {
  const { guesses } = round;
  const answer = scene.rules.label(round.answer);
  const names = isGroup(scene.place) ? [...new Map(guesses.map(({ by }) => [by.id, by.name])).values()] : [];
  const verdict = ending === "won"
    ? html.won(answer, guesses.length, isGroup(scene.place) ? guesses.at(-1)?.by.name : undefined)
    : `${farewell ?? html[ending]} ${html.answer(answer)}`;
  const next = [scope.button(texts.playAgain, "again", round.id)];
  if (!round.day) next.push(scope.button(texts.daily, "daily", round.id));
  const share = scene.botUsername && guesses.length > 0
    ? [[{ text: texts.share, url: shareUrl(scene, round, ending) }]]
    : [];
  return {
    text: paragraphs(...grid(scene, round), verdict, names.length > 1 ? html.players(names) : ""),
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

const paragraphs = (...parts: string[]) => parts.filter(Boolean).join("\n\n");

function grid({ game, rules, place }: Scene, { guesses, answer, day }: Round): string[] {
  const rows = guesses.map(({ guess, by }) => rules.row(guess, answer, isGroup(place) ? html.credit(by.name) : ""));
  const title = `<b>${texts.title(game.texts.title, day)}</b> · ${guesses.length}/${game.maxTries}`;
  return [title, rows.join(rows.some((row) => row.includes("\n")) ? "\n\n" : "\n")];
}

function shareUrl({ game, rules, botUsername }: Scene, { guesses, answer, day }: Round, ending: Ending): string {
  const score = `${texts.title(game.texts.title, day)} ${ending === "won" ? guesses.length : "X"}/${game.maxTries}`;
  const text = [score, ...guesses.map(({ guess }) => rules.squares(guess, answer))].join("\n");
  const link = encodeURIComponent(`https://t.me/${botUsername}`);
  return `https://t.me/share/url?url=${link}&text=${encodeURIComponent(text)}`;
}
