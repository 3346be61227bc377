import { type Env, isBucket } from "../base/config.ts";
import type { Input } from "./text.ts";

/** Where backups are kept: a folder, or a prefix in a bucket. */
export interface Shelf {
  /** A file's path or address. */
  locate(name: string): string;
  /** The files whose names start so. */
  list(start: string): Promise<{ name: string; bytes: number }[]>;
  /** With `head`, only the file's start is wanted. */
  open(name: string, options?: { head: boolean }): Promise<Input>;
  /** Whole or not at all. It replaces nothing but a backup or an empty file. */
  write(name: string, lines: AsyncIterable<string>): Promise<void>;
  remove(name: string): Promise<void>;
}

export interface Reach {
  env: Env;
  fetch?: typeof fetch;
  /** Absent on a host without files. */
  openFolder?(path: string): Shelf | Promise<Shelf>;
}

export function notReplaceable(place: string): Error {
  return new Error(`${place} exists and is not a backup that this release can read: move it or choose another name`);
}

export async function openShelf(place: string, { env, fetch: send = fetch, openFolder }: Reach): Promise<Shelf> {
  if (isBucket(place)) return new (await import("./bucket.ts")).Bucket(place, env, send);
  if (/^([a-z][a-z0-9+]+:\/\/|s3:)/i.test(place)) {
    throw new Error("backups go to a path or to s3://bucket/prefix; a store's own address belongs in AWS_ENDPOINT_URL");
  }
  if (!openFolder) throw new Error("this host has no files: keep backups at s3://bucket/prefix");
  return await openFolder(place);
}
