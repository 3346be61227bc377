import { type Ctx, nearest, Refusal, type SettingView } from "../../bot/mod.ts";
import { deleteSecret } from "./output.ts";

/** What /config and /settings were asked. With neither `value` nor `reset`, only to show the setting. */
export interface Assignment {
  setting: SettingView;
  value?: string;
  reset: boolean;
}

const ASSIGNMENT = /^(reset\s+)?([\w.-]*)\s*=?\s*(.*)$/is;

/** Whether words are a try at a setting, even a misspelt one, and not a sentence. Its value may be a secret. */
export function looksLikeAssignment(words: string, known: SettingView[]): boolean {
  const [, , typed = "", rest = ""] = ASSIGNMENT.exec(words) ?? [];
  const shortened = known.find(({ name }) => name.endsWith(`.${typed.toLowerCase()}`));
  return /\w[._]\w/.test(typed) || (shortened !== undefined && (shortened.secret || !/\s/.test(rest)));
}

/** Reads `name`, `name value` or `reset name`. A value that may be a secret is deleted before anything can fail. */
export async function readAssignment(ctx: Ctx, known: SettingView[]): Promise<Assignment> {
  const [, reset, typed = "", rest = ""] = ASSIGNMENT.exec(ctx.match) ?? [];
  const name = typed.toLowerCase();
  const setting = known.find((setting) => setting.name === name || setting.variable?.toLowerCase() === name);
  const value = rest.trim() || undefined;
  // Under a misspelt name there is no telling whether it is one.
  if (value && (setting?.secret ?? known.some(({ secret }) => secret))) await deleteSecret(ctx);
  if (!setting) {
    const [closest] = nearest(name.slice(0, 80), known.map(({ name }) => name));
    throw new Refusal("not_found", closest ? "misspelt-setting" : "no-such-setting", { closest: closest ?? "" });
  }
  if (reset && value) throw new Refusal("invalid", "too-many-words");
  return { setting, value, reset: reset !== undefined };
}
