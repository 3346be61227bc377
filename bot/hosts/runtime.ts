import type { App } from "../app.ts";

/** What `serve` needs of Deno or Node. */
export interface Runtime {
  variables(): Record<string, string>;
  /** `undefined` if there is no such file. */
  readFile(path: string): Uint8Array | undefined;
  /** The platform's own timer, where it has one. Returns how to stop it. */
  cron?(minutes: number, task: () => Promise<void>): (() => void) | undefined;
  listen(app: App, address: { host: string; port: number }, onError: (error: unknown) => Response): Promise<Listener>;
  /** Returns how to stop listening for the signals. */
  onStopSignal(listener: () => void): () => void;
  onUnhandledRejection(listener: (reason: unknown) => void): void;
  exit(code: number): never;
}

export interface Listener {
  port: number;
  /** Takes no more requests, and finishes those in hand. */
  shutdown(): Promise<void>;
}
