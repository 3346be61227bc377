import * as z from "zod";
import { listingOf, Refusal, wholeList } from "../../../bot/mod.ts";
import { checked } from "../core/fields.ts";
import { dropViews, MAX_SAVED_VIEWS, savedView, saveView, viewsOf } from "../core/saved_views.ts";
import { byId, deskRoute, READS } from "./common.ts";
import { filters } from "./tickets.ts";

const words = (max: number) => z.string().trim().min(1).max(max).transform((text) => text.toWellFormed());

// Like read marks, views are the agent's own, so reading tickets is enough to change them.
export const savedViewRoutes = [
  deskRoute({
    method: "GET",
    path: "/saved-views",
    summary: "List your saved views",
    yields: true,
    ...READS,
    output: listingOf(savedView),
    handler: async ({ db, user }) => wholeList(await viewsOf(db, user.id)),
  }),
  deskRoute({
    method: "POST",
    path: "/saved-views",
    summary: `Save a view, or replace yours of the same name. You can have ${MAX_SAVED_VIEWS}`,
    yields: true,
    ...READS,
    body: z.strictObject({
      name: words(60),
      filters: z.partialRecord(filters.keyof(), words(700)).describe("As in the query of GET /tickets"),
    }),
    output: savedView,
    status: 201,
    handler({ db, user, body }) {
      checked(z.object({ filters }), body);
      return db.transaction((tx) => saveView(tx, user.id, body));
    },
  }),
  deskRoute({
    method: "DELETE",
    path: "/saved-views/{id}",
    summary: "Delete a saved view of yours",
    yields: true,
    ...READS,
    params: byId,
    output: z.object({ id: z.int() }),
    async handler({ db, user, params: { id } }) {
      const dropped = await db.transaction((tx) => dropViews(tx, user.id, (view) => view.id === id));
      if (!dropped) throw new Refusal("not_found", "no-saved-view");
      return { id };
    },
  }),
];
