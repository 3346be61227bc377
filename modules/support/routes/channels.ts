import * as z from "zod";
import { listingOf, wholeList } from "../../../bot/mod.ts";
import { channelLabel } from "../core/channel_labels.ts";
import { channelPoint } from "../core/channels.ts";
import { deskRoute, languageOf, READS } from "./common.ts";

const channel = z.object({ id: z.string().describe("A ticket's `channel`"), name: z.string() });
export type ChannelView = z.infer<typeof channel>;

export const channelsRoute = deskRoute({
  method: "GET",
  path: "/channels",
  summary: "List the channels by which customers can write",
  yields: true,
  ...READS,
  output: listingOf(channel),
  handler: (ctx) =>
    wholeList(
      channelPoint.all(ctx.db).map(({ value: { name } }) => ({
        id: name,
        name: channelLabel(ctx.db, name, languageOf(ctx)),
      })),
    ),
});
