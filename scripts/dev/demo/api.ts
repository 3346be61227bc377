import { STAFF } from "./cast.ts";
import { DEMO_SPAN_MS, type DemoPart } from "./part.ts";

/** The team's roles, which the other parts rely on, and a key. */
export const api: DemoPart = {
  scenes: ({ owner, user, call }) => [{
    ago: DEMO_SPAN_MS,
    async play() {
      // Notices reach only those who have started the bot.
      await user(owner).send("/start");
      for (const { id, role, ...profile } of STAFF) {
        await user(id, profile).send("/start");
        await call(owner, `PATCH /users/${id}`, { role });
      }
      await call(owner, "POST /api-keys", { label: "Weekly report", scopes: ["tickets:read"] });
    },
  }],
};
