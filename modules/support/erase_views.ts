// A person's own saved views, and those that other agents keep about them.
import type { ModuleContext } from "../../bot/mod.ts";
import { dropViews, type SavedView, savedViews } from "./core/saved_views.ts";
import type { DeskSettings } from "./core/settings.ts";

const wordsOf = (text: string) => ` ${text.toLowerCase().match(/[\p{L}\p{N}_]+/gu)?.join(" ") ?? ""} `;

export async function eraseViews({ db }: ModuleContext<DeskSettings>, id: number, names: string[]): Promise<void> {
  const marks = [`${id}`, ...names].map(wordsOf).filter((mark) => mark.trim());
  const isAbout = ({ name, filters: { search = "", user_id = "", assignee_id = "" } }: SavedView) =>
    [name, search, user_id, assignee_id].map(wordsOf).some((text) => marks.some((mark) => text.includes(mark)));
  for await (const { id: agent, views } of savedViews.all(db)) {
    if (agent !== id && !views.some(isAbout)) continue;
    await db.transaction(
      async (tx) => void await (agent === id ? savedViews.delete(tx, id) : dropViews(tx, agent, isAbout)),
      { step: `views/${agent}` },
    );
  }
}
