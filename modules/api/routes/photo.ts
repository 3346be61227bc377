import { GrammyError } from "grammy/web";
import { downloadFile, fileResponse, type KVReader, Refusal } from "../../../bot/mod.ts";

export const PHOTO_TYPE = "image/jpeg";

/** Serves the photo that a Bot API call finds. Telegram refuses the call for a user or chat that the bot cannot see. */
export async function photoResponse(source: KVReader, lookup: Promise<string | undefined>): Promise<Response> {
  const fileId = await lookup.catch((error) => {
    if (!(error instanceof GrammyError) || ![400, 403].includes(error.error_code)) throw error;
  });
  if (!fileId) throw new Refusal("not_found", "no-photo");
  return fileResponse(await downloadFile(source, fileId), { name: "photo.jpg", mimeType: PHOTO_TYPE });
}
