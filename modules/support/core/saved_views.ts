// The filters that an agent has named. One record holds all of theirs.
import * as z from "zod";
import { defineCollection, type KVReader, Refusal, type Tx } from "../../../bot/mod.ts";

export const MAX_SAVED_VIEWS = 30;

export const savedView = z.object({ id: z.int(), name: z.string(), filters: z.record(z.string(), z.string()) });
export type SavedView = z.infer<typeof savedView>;

export const savedViews = defineCollection({
  name: "saved_views",
  schema: z.object({ id: z.number(), last: z.number(), views: z.array(savedView) }),
  id: (agent) => agent.id,
});

export async function viewsOf(source: KVReader, agent: number): Promise<SavedView[]> {
  return (await savedViews.get(source, agent))?.views ?? [];
}

/** It replaces the agent's view of the same name. */
export async function saveView(tx: Tx, agent: number, given: Omit<SavedView, "id">): Promise<SavedView> {
  const { last, views } = await savedViews.get(tx, agent) ?? { last: 0, views: [] as SavedView[] };
  const old = views.find(({ name }) => name.toLowerCase() === given.name.toLowerCase());
  if (!old && views.length >= MAX_SAVED_VIEWS) {
    throw new Refusal("conflict", "too-many-views", { max: MAX_SAVED_VIEWS });
  }
  const view = { id: old?.id ?? last + 1, ...given };
  const next = old ? views.with(views.indexOf(old), view) : [...views, view];
  await savedViews.put(tx, { id: agent, last: Math.max(last, view.id), views: next });
  return view;
}

/** Resolves to whether any was dropped. */
export async function dropViews(tx: Tx, agent: number, unwanted: (view: SavedView) => boolean): Promise<boolean> {
  const own = await savedViews.get(tx, agent);
  if (!own?.views.some(unwanted)) return false;
  await savedViews.put(tx, { ...own, views: own.views.filter((view) => !unwanted(view)) });
  return true;
}
