import { escapeHtml, type Translate } from "../../bot/mod.ts";
import { champions } from "./champion_table.ts";
import { ICONS, namesOf } from "./rules.ts";

/** The traits whose values a player cannot be expected to know. */
const LISTED = ["species", "positions", "regions", "resource"] as const;

/** Every value that some champion has, as HTML. */
export function listValues(t: Translate): string {
  const lists = LISTED.map((trait) => {
    const names = new Set(champions.flatMap((champion) => namesOf(champion, trait, t)));
    const sorted = [...names].sort((a, b) => a.localeCompare(b));
    return `${ICONS[trait]} <b>${t(`trait-${trait}`)}</b>\n${escapeHtml(sorted.join(", "))}`;
  });
  return [...lists, t("values-note")].join("\n\n");
}
