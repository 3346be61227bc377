/** Telegram's limits: characters, except `callbackData` and `download`, which are bytes. */
export const TELEGRAM_LIMITS = {
  text: 4096,
  caption: 1024,
  callbackAnswer: 200,
  callbackData: 64,
  download: 20_971_520,
} as const;
