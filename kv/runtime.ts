// Where this code runs. It is in the lowest layer because the store's errors name commands too.

export const ON_DENO: boolean = "Deno" in globalThis;

/** The packer sets this in the npm package, whose users have no tasks of a clone. */
export const PACKAGED: boolean = false;

/** What this user types to run one of the bot's commands, such as `doctor`. */
export function commandLine(name: string): string {
  if (!PACKAGED) return `deno task ${name}`;
  return ON_DENO ? `deno run -A npm:@switchboard/bot ${name}` : `npx switchboard ${name}`;
}
