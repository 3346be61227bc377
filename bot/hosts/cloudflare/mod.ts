/**
 * The bot on Cloudflare Workers. `bundle --for cloudflare` writes the entry file that calls `createWorker`.
 * @module
 */
import { BotObject, type WorkerOptions } from "./object.ts";
import type { Bindings, Fetcher, ObjectStorage } from "./runtime.ts";

export type { WorkerOptions };

/** A Worker's two exports: `worker` as the default, and `Switchboard` under that name. */
export interface WorkerExports {
  worker: {
    fetch(request: Request, bindings: Bindings): Promise<Response>;
    scheduled(event: unknown, bindings: Bindings): Promise<void>;
  };
  Switchboard: new (state: { storage: ObjectStorage }, bindings: Bindings) => Fetcher & { alarm(): Promise<void> };
}

/** The main bot's assets are served before the Worker runs. Further bots share them. */
const FURTHER_BOTS_ASSET = /^\/bots\/[a-z0-9]+(\/app\/assets\/[^/]+)$/;

/** The name finds the data: another would be an empty bot. */
const objectOf = (bindings: Bindings) => bindings.SWITCHBOARD.getByName("switchboard");

/** A Worker that only forwards, and the Durable Object that holds the bot and its data. */
export function createWorker(options: WorkerOptions): WorkerExports {
  return {
    worker: {
      async fetch(request, bindings) {
        const asset = FURTHER_BOTS_ASSET.exec(new URL(request.url).pathname)?.[1];
        if (asset && bindings.ASSETS) return bindings.ASSETS.fetch(new Request(new URL(asset, request.url), request));
        try {
          return await objectOf(bindings).fetch(request);
        } catch (error) {
          // The object was reset by a deploy, or is past a limit. Telegram delivers again.
          console.error(`the object did not answer: ${error}`);
          return new Response("try again later", { status: 503 });
        }
      },
      // No alarm can be set once the day's writes have run out, so a trigger wakes the object after midnight.
      async scheduled(_event, bindings) {
        await (await objectOf(bindings).fetch(new Request("https://switchboard.invalid/"))).text();
      },
    },
    Switchboard: class extends BotObject {
      constructor({ storage }: { storage: ObjectStorage }, bindings: Bindings) {
        super(storage, bindings, options);
      }
    },
  };
}
