import { Refusal } from "../../../bot/mod.ts";
import type { DeskCtx } from "../core/settings.ts";
import { listTexts, reword, showText, type TextView } from "../core/words.ts";
import { say } from "../telegram/staff_answer.ts";
import { firstWord } from "./staff.ts";

function lineOf({ id, label, languages }: TextView): string {
  const reworded = languages.filter(({ text }) => text !== null).map(({ language }) => language);
  return `${id} — ${label}${reworded.length > 0 ? ` ✏️ ${reworded.join(", ")}` : ""}`;
}

function detailsOf({ id, label, languages, fallback, placeholders }: TextView): string[] {
  return [
    `${id} — ${label}`,
    ...languages.map(({ language, text, built_in }) =>
      `${language}${text ? " ✏️" : ""}: ${text ?? fallback ?? built_in}`
    ),
    placeholders.map((name) => `{${name}}`).join(" "),
  ];
}

/** `/texts`, `/texts <name>`, `/texts <name> <language> <words>` and `/texts reset <name> <language>`. */
export function texts(ctx: DeskCtx): Promise<void> {
  const { t } = ctx;
  const resets = /^reset(\s|$)/i.test(ctx.match);
  const [word, rest] = firstWord(resets ? firstWord(ctx.match)[1] : ctx.match);
  const [language, text] = firstWord(rest);
  const name = word.toLowerCase();
  if (resets ? !language || text : language && !text) throw new Refusal("invalid", "usage-texts");
  return ctx.db.transaction(async (tx) => {
    if (language) {
      await reword(tx, ctx.actor, { name, language, text: text || undefined });
      return say(tx, ctx, t(resets ? "words-reset" : "words-saved", { name, language }));
    }
    const shown = name ? detailsOf(await showText(tx, t, name)) : [(await listTexts(tx, t)).map(lineOf).join("\n")];
    say(tx, ctx, [...shown, t("usage-texts")].join("\n\n"));
  });
}
