import { type Group, groups, type ModuleContext, type Page } from "../../bot/mod.ts";
import { isLeftOut } from "./counting.ts";
import type { StatsSettings } from "./settings.ts";

/** A page of the bot's groups but for its staff chats, each with whether it is being counted now. */
export async function groupPage(
  ctx: ModuleContext<StatsSettings>,
  paging: { limit?: number; cursor?: string },
): Promise<Page<Group & { counting: boolean }>> {
  const { items, cursor } = await groups.page(ctx.db, paging);
  const leftOut = await Promise.all(items.map(({ id }) => isLeftOut(ctx, id)));
  const shown = items.filter((_, at) => !leftOut[at]);
  return { items: shown.map((group) => ({ ...group, counting: isSwitchedOn(group) })), cursor };
}

export function isSwitchedOn({ present, enabled, modulesOff }: Group): boolean {
  return present && enabled && !modulesOff.includes("stats");
}
