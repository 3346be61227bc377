import { DEMO_SPAN_MS, type DemoPart } from "./part.ts";

export const rules: DemoPart = {
  scenes: ({ owner, call }) => [{
    ago: DEMO_SPAN_MS,
    play: () =>
      call(owner, "POST /rules", {
        name: "Tag refund requests",
        trigger: "ticket.created",
        conditions: [{ field: "subject", op: "contains", value: "refund" }],
        actions: [{ name: "tag", params: { tag: "refund" } }],
      }),
  }],
};
