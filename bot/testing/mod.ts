/**
 * Test a module against a simulated Telegram.
 * @module
 */
export { testBot } from "./test_bot.ts";
export type { TestBot, TestBotOptions } from "./test_bot.ts";
export { TelegramSimulator } from "./simulator/mod.ts";
export type { SimBusiness, SimGroup, SimMessage, SimUser } from "./simulator/mod.ts";
