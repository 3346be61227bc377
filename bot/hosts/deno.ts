import type { Runtime } from "./runtime.ts";

export const deno: Runtime = {
  variables: () => Deno.env.toObject(),
  readFile(path) {
    try {
      return Deno.readFileSync(path);
    } catch (error) {
      if (!(error instanceof Deno.errors.NotFound)) throw error;
    }
  },
  cron(minutes, task) {
    if (typeof Deno.cron !== "function") return undefined;
    const stopping = new AbortController();
    Deno.cron("switchboard", `*/${minutes} * * * *`, { signal: stopping.signal }, task);
    return () => stopping.abort();
  },
  listen(app, { host, port }, onError) {
    const server = Deno.serve({ hostname: host, port, onListen() {}, onError }, app);
    return Promise.resolve({ port: server.addr.port, shutdown: () => server.shutdown() });
  },
  onStopSignal(listener) {
    const signals: Deno.Signal[] = Deno.build.os === "windows" ? ["SIGINT"] : ["SIGINT", "SIGTERM"];
    for (const signal of signals) Deno.addSignalListener(signal, listener);
    return () => signals.forEach((signal) => Deno.removeSignalListener(signal, listener));
  },
  onUnhandledRejection(listener) {
    addEventListener("unhandledrejection", (event) => {
      event.preventDefault();
      listener(event.reason);
    });
  },
  exit: (code) => Deno.exit(code),
};
