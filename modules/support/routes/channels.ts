import * as z from "zod";
import { listingOf, wholeList } from "../../../bot/mod.ts";
import { channelLabel } from "../core/channel_labels.ts";
import { type Channel, channelPoint } from "../core/channels.ts";
import { deskRoute, languageOf, READS } from "./common.ts";

const channel = z.object({
  id: z.string().describe("A ticket's `channel`"),
  name: z.string(),
  max_file_size: z.int().nullable().describe("In bytes: 0 if it takes no files, null if it sets no limit of its own"),
});
export type ChannelView = z.infer<typeof channel>;

function fileLimitOf({ send, carryOut, fallback, can: { files } = {} }: Channel): number | null {
  // Without `send`, a reply may go by Telegram, or the channel decides for itself.
  if (files === Infinity || (!send && (carryOut || fallback || files === undefined))) return null;
  return Math.floor(files || 0);
}

export const channelsRoute = deskRoute({
  method: "GET",
  path: "/channels",
  summary: "List the channels by which customers can write",
  yields: true,
  ...READS,
  output: listingOf(channel),
  handler: (ctx) =>
    wholeList(
      channelPoint.all(ctx.db).map(({ value }) => ({
        id: value.name,
        name: channelLabel(ctx.db, value.name, languageOf(ctx)),
        max_file_size: fileLimitOf(value),
      })),
    ),
});
