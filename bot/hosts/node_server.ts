import { getRequestListener } from "@hono/node-server";
import type { Runtime } from "./runtime.ts";

/** The adapter's request only looks like one: `new Request()` and `fetch` would refuse it from a module. */
function realRequest(request: Request): Request {
  const { url, method, headers, signal } = request;
  const body = method === "GET" || method === "HEAD" ? null : request.body;
  return new Request(url, { method, headers, signal, body, duplex: "half" } as RequestInit);
}

export const listen: Runtime["listen"] = async (app, { host, port }, onError) => {
  const server = globalThis.process.getBuiltinModule("node:http").createServer(getRequestListener(
    async (request, { incoming }) => {
      try {
        return await app(realRequest(request), { remoteAddr: { hostname: incoming.socket.remoteAddress } });
      } catch (error) {
        return onError(error);
      }
    },
    { overrideGlobalObjects: false },
  ));
  // Longer than a proxy keeps an idle connection, or it would now and then send into a closing one.
  server.keepAliveTimeout = 125_000;
  await new Promise<void>((resolve, reject) => server.once("error", reject).listen(port, host, resolve));
  server.removeAllListeners("error").on("error", onError);
  return {
    port: (server.address() as { port: number }).port,
    async shutdown() {
      // `close` ends only the connections that are idle at that moment.
      const timer = setInterval(() => server.closeIdleConnections(), 20);
      await new Promise((resolve) => server.close(resolve));
      clearInterval(timer);
    },
  };
};
