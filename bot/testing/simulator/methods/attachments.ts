import type { Location } from "grammy/types";
import { badRequest } from "../errors.ts";
import { FILE_KINDS, mediaContent } from "../files.ts";
import { readCaption } from "../text.ts";
import type { Methods } from "./method.ts";
import { checkBotMaySend, destination, send } from "./sending.ts";

const DICE_FACES: ReadonlyMap<string, number> = new Map(
  Object.entries({ "🎲": 6, "🎯": 6, "🎳": 6, "🏀": 5, "⚽": 5, "🎰": 64 }),
);

export const attachmentMethods: Methods = {
  sendSticker: (args, { world, uploads }) =>
    send(world, args, () => mediaContent(world.files.resolve("sticker", args.sticker, uploads), "sticker")),

  sendDice: (args, { world }) =>
    send(world, args, () => {
      const emoji = args.emoji || "🎲";
      const faces = DICE_FACES.get(emoji);
      if (!faces) throw badRequest("EMOTICON_INVALID");
      return { dice: { emoji, value: world.roll(faces) } };
    }),

  sendLocation: (args, { world }) =>
    send(world, args, () => {
      const { horizontal_accuracy, live_period, heading } = args;
      return { location: { ...readLocation(args, "location"), horizontal_accuracy, live_period, heading } };
    }),

  sendVenue: (args, { world }) =>
    send(world, args, () => {
      const location = readLocation(args, "venue location");
      const { title, address, foursquare_id, google_place_id } = args;
      return { location, venue: { location, title, address, foursquare_id, google_place_id } };
    }),

  sendContact: (args, { world }) =>
    send(world, args, () => {
      for (const name of ["phone_number", "first_name"] as const) {
        if (!args[name]) throw badRequest(`parameter "${name}" is required`);
      }
      const { phone_number, first_name, last_name, vcard } = args;
      return { contact: { phone_number, first_name, last_name, vcard } };
    }),

  sendMediaGroup(args, { world, uploads }) {
    const room = destination(world, args);
    if (!args.media?.length) throw badRequest("there are no messages to send");
    if (args.media.length > 10) throw badRequest("too many messages to send as an album");
    const types = new Set<string>(args.media.map(({ type }) => type));
    for (const type of ["document", "audio"]) {
      if (types.has(type) && types.size > 1) throw badRequest(`${type} can't be mixed with other media types`);
    }
    // Every part is checked before any is sent: an album goes whole or not at all.
    const parts = args.media.map((part) => {
      const kind = FILE_KINDS.find((known) => known === part.type);
      if (!kind || kind === "voice" || kind === "sticker") throw badRequest(`type "${part.type}" can't be used here`);
      const content = mediaContent(world.files.resolve(kind, part.media, uploads), kind);
      checkBotMaySend(world, room, content);
      return { ...readCaption(part), ...content };
    });
    const media_group_id = parts.length > 1 ? world.newAlbumId() : undefined;
    return parts.map((part) => send(world, args, () => ({ ...part, media_group_id })));
  },
};

function readLocation({ latitude, longitude }: Location, what: string): Location {
  if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)) throw badRequest(`wrong ${what} specified`);
  return { latitude, longitude };
}
