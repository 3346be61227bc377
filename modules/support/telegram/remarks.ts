// What a copy of a message would not show by itself.
import type { Translate } from "../../../bot/mod.ts";
import type { Content } from "../core/records.ts";

/** Whose words they are and what they answer. These name other people, so they are for staff alone. */
export function provenanceOf(t: Translate, { forwarded, answers }: Content): string[] {
  return [
    ...forwarded ? [t("remark-forwarded", forwarded)] : [],
    ...answers ? [t("remark-answers", { from: answers.from, text: answers.text || `[${answers.kind}]` })] : [],
  ];
}
