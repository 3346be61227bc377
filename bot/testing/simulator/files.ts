import type { Message, PhotoSize } from "grammy/types";
import { badRequest } from "./errors.ts";
import type { FileInput, FileKind, SimFile } from "./types.ts";

export const FILE_KINDS: readonly FileKind[] = ["photo", "document", "video", "voice", "audio", "sticker"];
export const MEGABYTE: number = 1024 * 1024;

const USUAL_SIZE = 1024;
const USUAL_TYPES: Readonly<Record<FileKind, string>> = {
  photo: "image/jpeg",
  document: "application/octet-stream",
  video: "video/mp4",
  voice: "audio/ogg",
  audio: "audio/mpeg",
  sticker: "image/webp",
};

export interface StoredFile {
  id: string;
  kind: FileKind;
  size: number;
  mimeType: string;
  name?: string;
  bytes?: Uint8Array<ArrayBuffer>;
}

export class Files {
  readonly #byId = new Map<string, StoredFile>();

  add(input: FileInput, id: string = `${input.kind}-${this.#byId.size + 1}`): StoredFile {
    const { kind, name, bytes } = input;
    const size = input.size ?? bytes?.length ?? USUAL_SIZE;
    const mimeType = input.mimeType ?? USUAL_TYPES[kind];
    const file = { id, kind, name, size, mimeType, bytes: bytes && new Uint8Array(bytes) };
    this.#byId.set(id, file);
    return file;
  }

  /** Makes the file ids in a hand-written message usable by the bot. */
  adopt(content: Partial<Message>): void {
    for (const kind of FILE_KINDS) {
      for (const file of [content[kind] ?? []].flat()) {
        if (!this.#byId.has(file.file_id)) this.add({ kind, size: file.file_size }, file.file_id);
      }
    }
  }

  get(id: string): StoredFile | undefined {
    return this.#byId.get(id);
  }

  read(id: string): SimFile | undefined {
    const file = this.#byId.get(id);
    return file && { bytes: file.bytes ?? new Uint8Array(file.size), mimeType: file.mimeType, name: file.name };
  }

  /** The file a bot means by a file id or an `attach://` reference. */
  resolve(kind: FileKind, reference: unknown, uploads: Map<string, SimFile>): StoredFile {
    if (typeof reference !== "string" || !reference) throw badRequest(`there is no ${kind} in the request`);
    if (/^https?:/.test(reference)) throw badRequest("files by URL are not simulated; upload one or use a file_id");
    const upload = uploads.get(reference.replace("attach://", ""));
    if (upload) {
      if (upload.bytes.length === 0) throw badRequest("file must be non-empty");
      if (upload.bytes.length > (kind === "photo" ? 10 : 50) * MEGABYTE) throw badRequest("file is too big");
      return this.add({ kind, ...upload });
    }
    const file = this.#byId.get(reference);
    if (!file) throw badRequest("wrong file identifier/HTTP URL specified");
    if (file.kind !== kind && (file.kind === "photo" || kind === "photo")) {
      throw badRequest(`can't use file of type ${file.kind} as ${kind}`);
    }
    return file;
  }
}

export function fileFields(file: StoredFile): { file_id: string; file_unique_id: string; file_size: number } {
  return { file_id: file.id, file_unique_id: `unique-${file.id}`, file_size: file.size };
}

export function photoSizes(file: StoredFile): PhotoSize[] {
  return [{ ...fileFields(file), width: 640, height: 640 }];
}

/** The part of a message that carries this file. Media is not decoded, so dimensions and durations are nominal. */
export function mediaContent(file: StoredFile, kind: FileKind = file.kind): Partial<Message> {
  const typed = { ...fileFields(file), mime_type: file.mimeType };
  const named = { ...typed, file_name: file.name };
  switch (kind) {
    case "photo":
      return { photo: photoSizes(file) };
    case "document":
      return { document: named };
    case "video":
      return { video: { ...named, width: 640, height: 360, duration: 1 } };
    case "audio":
      return { audio: { ...named, duration: 1 } };
    case "voice":
      return { voice: { ...typed, duration: 1 } };
    case "sticker":
      return {
        sticker: { ...fileFields(file), type: "regular", width: 512, height: 512, is_animated: false, is_video: false },
      };
  }
}
