import type { Message } from "grammy/types";

export interface CommandText {
  name: string;
  /** False for `/name@another_bot`. */
  forUs: boolean;
  args: string;
}

const COMMAND = /^\/(\w+)(?:@(\w+))?(?=\s|$)/;

/** The bot that a message's command names, if it names one. */
export function addresseeOf(message: Message | undefined): string | undefined {
  return typeof message?.text === "string" ? COMMAND.exec(message.text)?.[2] : undefined;
}

/** The command that a message starts with. A forwarded or code-formatted one is only text. */
export function parseCommand(message: Message, botUsername: string): CommandText | undefined {
  const text = message.text;
  const match = typeof text === "string" ? COMMAND.exec(text) : null;
  if (!match || message.forward_origin) return undefined;
  if (message.entities?.some(({ offset, type }) => offset === 0 && (type === "code" || type === "pre"))) {
    return undefined;
  }
  const [whole, name, addressee] = match;
  return {
    name: name!,
    forUs: addressee === undefined || addressee.toLowerCase() === botUsername.toLowerCase(),
    args: match.input.slice(whole.length).trim(),
  };
}
