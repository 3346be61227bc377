import { type Diagnosis, GrammyError, type ModuleContext } from "../../bot/mod.ts";
import { groupPage } from "./places.ts";
import type { StatsSettings } from "./settings.ts";

/** Each costs a call to Telegram. */
const GROUPS_CHECKED = 50;
const PRIVACY_FIX = "or turn privacy mode off with /setprivacy in @BotFather and add the bot to the group again";

export async function doctor(ctx: ModuleContext<StatsSettings>): Promise<Diagnosis[]> {
  const [me, { items, cursor }] = await Promise.all([ctx.api.getMe(), groupPage(ctx, { limit: GROUPS_CHECKED })]);
  const privacy = !me.can_read_all_group_messages;
  const counted = items.filter(({ counting }) => counting);
  if (counted.length === 0 && privacy) {
    return [{
      ok: false,
      text: "Privacy mode is on: it hides messages from the statistics wherever the bot is not an admin",
      fix: `Make the bot an admin of each group to count, ${PRIVACY_FIX}`,
    }];
  }
  const found: Diagnosis[] = [];
  for (const { id, title } of counted) {
    const group = `${JSON.stringify(title)} (${id})`;
    const member = await ctx.api.getChatMember(id, me.id).catch((error) => {
      if (!(error instanceof GrammyError)) throw error;
      found.push({
        ok: false,
        text: `Statistics cannot reach ${group}: ${error.description}`,
        fix: "Add the bot to it again",
      });
    });
    if (!member || member.status === "administrator") continue;
    found.push({
      ok: false,
      text: privacy
        ? `Privacy mode hides most messages in ${group} from the statistics, and only an admin is told of reactions`
        : `Statistics miss the reactions in ${group}, and joins and leaves that it hides: only an admin is told of them`,
      fix: `Make the bot an admin there${privacy ? `, ${PRIVACY_FIX}` : ""}`,
    });
  }
  const scope = cursor ? `the first ${GROUPS_CHECKED} groups` : "every counted group";
  return found.length > 0 ? found : [{ ok: true, text: `Statistics see the messages and reactions of ${scope}` }];
}
