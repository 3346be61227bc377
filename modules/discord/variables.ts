import type { Module, Scope } from "../../bot/mod.ts";

export const variables = {
  DISCORD_APPLICATION_ID: {
    pattern: /^\d{15,20}$/,
    hint: "the Application ID, all digits, under General Information at discord.com/developers/applications",
  },
  DISCORD_PUBLIC_KEY: {
    pattern: /^[\da-f]{64}$/i,
    hint: "the Public Key, 64 hex digits, under General Information at discord.com/developers/applications",
  },
  DISCORD_BOT_TOKEN: {
    pattern: /^[\w-]+\.[\w-]+\.[\w-]+$/,
    hint:
      'the token from Bot, Reset Token at discord.com/developers/applications: three parts with dots, without "Bot"',
  },
  DISCORD_API_ROOT: {
    pattern: /^https?:\/\/([\w.-]+|\[[\da-f:]+\])(:\d{1,5})?(\/[\w./-]*)?$/i,
    hint: "an address such as https://discord.com/api/v10; leave it unset outside tests",
    optional: true,
  },
} satisfies Module["variables"];

/** The variables, which were checked at start. */
export function applicationOf({ env }: Pick<Scope, "env">) {
  const read = (name: keyof typeof variables) => env[name]?.trim() ?? "";
  return {
    id: read("DISCORD_APPLICATION_ID"),
    publicKey: read("DISCORD_PUBLIC_KEY").toLowerCase(),
    token: read("DISCORD_BOT_TOKEN"),
    root: read("DISCORD_API_ROOT").replace(/\/+$/, "") || "https://discord.com/api/v10",
  };
}

/** With none of the variables the bot still starts, as one that enables every module must. */
export const isSetUp = (scope: Pick<Scope, "env">): boolean => applicationOf(scope).token !== "";

export const NOT_SET_UP = {
  text: "the discord module is on but has no application, so it does nothing",
  fix: "set DISCORD_APPLICATION_ID, DISCORD_PUBLIC_KEY and DISCORD_BOT_TOKEN, or take discord out of MODULES",
};
