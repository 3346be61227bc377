/** Calls `listener` in place of dying on Ctrl-C, a plain kill or a closed terminal. */
export function onStopSignal(listener: () => void): void {
  const signals: Deno.Signal[] = Deno.build.os === "windows" ? ["SIGINT"] : ["SIGINT", "SIGTERM", "SIGHUP"];
  for (const signal of signals) Deno.addSignalListener(signal, listener);
}
