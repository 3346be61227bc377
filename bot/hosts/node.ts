// Deno loads this file too, so it imports nothing of Node's until it is used.
import type { Runtime } from "./runtime.ts";

const SIGNALS = ["SIGINT", "SIGTERM"];

export const node: Runtime = {
  variables: () => ({ ...globalThis.process.env }) as Record<string, string>,
  readFile(path) {
    try {
      return globalThis.process.getBuiltinModule("node:fs").readFileSync(path);
    } catch (error) {
      if ((error as { code?: string }).code !== "ENOENT") throw error;
    }
  },
  listen: async (...given) => (await import("./node_server.ts")).listen(...given),
  onStopSignal(listener) {
    for (const signal of SIGNALS) globalThis.process.on(signal, listener);
    return () => SIGNALS.forEach((signal) => globalThis.process.off(signal, listener));
  },
  onUnhandledRejection: (listener) => void globalThis.process.on("unhandledRejection", listener),
  exit: (code) => globalThis.process.exit(code),
};
