// Lets another module's command work as the desk's own do.
import { contextOf, type Ctx } from "../../../bot/mod.ts";
import type { DeskCtx } from "../core/settings.ts";
import * as staff from "./staff.ts";

async function asDesk(ctx: Ctx): Promise<DeskCtx> {
  const desk = contextOf(ctx.db, "support");
  const own = { ...desk, t: await desk.translator(ctx.user?.language) };
  return Object.create(ctx, Object.getOwnPropertyDescriptors(own));
}

export const inStaffChat = async (ctx: Ctx): Promise<boolean> => await staff.inStaffChat(await asDesk(ctx));

export async function actOnCommand(ctx: Ctx, action: string, paramsOf: (words: string) => unknown) {
  return await staff.asStaff(await asDesk(ctx), async (desk) => {
    const { id, rest } = await staff.readTicket(desk);
    await staff.act(desk, id, action, await paramsOf(rest));
  });
}
