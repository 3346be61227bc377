import { DAY, type DemoPart } from "./part.ts";

export const admin: DemoPart = {
  scenes: ({ owner, call }) => [{
    ago: 1.5 * DAY,
    async play() {
      const { id } = await call(owner, "POST /broadcasts", { text: "Version 4.3 is out, with a faster editor." });
      await call(owner, `POST /broadcasts/${id}/start`);
    },
  }],
};
