import { GrammyError } from "grammy/web";
import * as z from "zod";
import {
  downloadFile,
  fileResponse,
  isOutsideId,
  type KVReader,
  type Listing,
  Refusal,
  type RouteCtx,
  withDeadline,
} from "../../../bot/mod.ts";

export const PHOTO_TYPE = "image/jpeg";
const REMEMBER_SECONDS = 86_400;
const PATIENCE_MS = 2000;

export const photosQuery = {
  photos: z.enum(["true", "false"]).optional().describe("Adds has_photo, which may be up to a day old"),
};
export const hasPhoto = z.boolean().nullish().describe("Only with photos=true; null if Telegram did not say");

type Api = RouteCtx["api"];

/** A group's id is negative. Telegram refuses the call for a user or chat that the bot cannot see. */
async function photoFileId(api: Api, id: number): Promise<string | undefined> {
  try {
    if (id < 0) return (await api.getChat(id)).photo?.small_file_id;
    return (await api.getUserProfilePhotos(id, { limit: 1 })).photos[0]?.[0]?.file_id;
  } catch (error) {
    if (!(error instanceof GrammyError) || ![400, 403].includes(error.error_code)) throw error;
  }
}

/** Says which of these users or groups have a photo, so that a client need not try each one. */
export async function withPhotos<T extends { id: number }>(
  { db, api, query }: Pick<RouteCtx<unknown, { photos?: string }>, "db" | "api" | "query">,
  { items, next_cursor }: Listing<T>,
): Promise<Listing<T & { has_photo?: boolean | null }>> {
  if (query.photos !== "true") return { items, next_cursor };
  // A slow or failing Telegram costs the list its photos and nothing more.
  const endsAt = performance.now() + PATIENCE_MS;
  async function check(id: number): Promise<boolean | null> {
    if (isOutsideId(id)) return false;
    const key = `has-photo:${id}`;
    const known = await db.get(key);
    if (known !== null) return known === "true";
    const found = await withDeadline(
      photoFileId(api, id).then(Boolean, () => null),
      endsAt - performance.now(),
      () => null,
    );
    if (found !== null) await db.put(key, `${found}`, { expirationTtl: REMEMBER_SECONDS });
    return found;
  }
  const checked = Promise.all(items.map(async (item) => ({ ...item, has_photo: await check(item.id) })));
  return { items: await checked, next_cursor };
}

/** Serves the photo of a user or group. */
export async function photoResponse(source: KVReader, api: Api, id: number): Promise<Response> {
  const fileId = await photoFileId(api, id);
  if (!fileId) throw new Refusal("not_found", "no-photo");
  return fileResponse(await downloadFile(source, fileId), { name: "photo.jpg", mimeType: PHOTO_TYPE });
}
