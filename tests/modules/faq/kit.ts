import { deskBot } from "../support/desk.ts";

/** `call` is the owner's, unless another user is named. */
export async function faqBot(modules = "support,api,faq", { env = {}, ...options } = {}) {
  const bot = await deskBot({ env: { MODULES: `util,admin,${modules}`, ...env }, ...options });
  async function call(route, body, user = 1) {
    const [method, path] = route.split(" ");
    const headers = { "x-telegram-init-data": await bot.user(user).initData(), "content-type": "application/json" };
    const response = await bot.request(`/api/v1${path}`, { method, headers, body: body && JSON.stringify(body) });
    return { code: response.status, ...await response.json() };
  }
  return Object.assign(bot, { call, write: (title, body, more) => call("POST /articles", { title, body, ...more }) });
}

export const labelsOf = (message) => message.reply_markup?.inline_keyboard.flat().map(({ text }) => text) ?? [];
