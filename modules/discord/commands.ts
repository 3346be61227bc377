import { MAX_TYPED } from "./limits.ts";

export const COMMAND = "support";

/** As Discord stores them. It picks the language itself, so the translations are part of the definition. */
export const commands = [{
  type: 1,
  name: COMMAND,
  description: "Write to support",
  description_localizations: { ru: "Написать в поддержку" },
  // In servers, and in direct messages with the bot.
  contexts: [0, 1],
  options: [{
    type: 3,
    name: "message",
    name_localizations: { ru: "сообщение" },
    description: "Your question. Only you and support see it",
    description_localizations: { ru: "Ваш вопрос. Его увидите только вы и поддержка" },
    max_length: MAX_TYPED,
  }, {
    type: 11,
    name: "file",
    name_localizations: { ru: "файл" },
    description: "A screenshot or another file",
    description_localizations: { ru: "Снимок экрана или другой файл" },
  }],
}];
