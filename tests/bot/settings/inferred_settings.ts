// Only type-checked, by tests/docs_test.ts.
import * as z from "zod";
import { defineModule } from "../../../bot/mod.ts";

/** Unlike an assignment, this tells `any` from the real type. */
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends (<T>() => T extends B ? 1 : 2) ? true : false;

defineModule({
  name: "demo",
  settings: { size: { schema: z.number().default(1), label: "Size" } },
  userSettings: { tone: { schema: z.enum(["calm", "loud"]).optional(), label: "Tone" } },
  messages: [{
    handler(ctx) {
      true satisfies Same<typeof ctx.settings.size, number>;
      true satisfies Same<keyof typeof ctx.settings, "size">;
      true satisfies Same<typeof ctx.userSettings.tone, "calm" | "loud" | undefined>;
    },
  }],
});
