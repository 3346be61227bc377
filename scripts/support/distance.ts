import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import type { Backend } from "../../kv/backend.ts";

/** A store whose every read and commit takes `ms` longer. */
export function distantBackend(near: Backend, ms: number): Backend {
  if (!(ms > 0)) return near;
  return {
    read: (keys) => sleep(ms).then(() => near.read(keys)),
    range: (range) => sleep(ms).then(() => near.range(range)),
    commit: (commit) => sleep(ms).then(() => near.commit(commit)),
    sweep: () => near.sweep(),
    close: () => near.close(),
  };
}

/** Another address for a server on loopback, with a round trip of `ms`. Unlike a slow backend, it ties up connections. */
export async function distantServer(nearUrl: string, ms: number): Promise<{ url: string } & Disposable> {
  const url = new URL(nearUrl);
  const port = Number(url.port);
  const sockets = new Set<Socket>();
  const proxy = createServer((client) => {
    const server = connect(port, "127.0.0.1");
    for (const [from, to] of [[client, server], [server, client]] as const) {
      sockets.add(from.setNoDelay(true));
      from.on("data", (bytes) => setTimeout(() => to.destroyed || to.write(bytes), ms / 2));
      from.on("error", () => to.destroy());
      from.on("close", () => setTimeout(() => to.destroy(), ms / 2));
    }
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  url.port = `${(proxy.address() as AddressInfo).port}`;
  return {
    url: url.href,
    [Symbol.dispose]() {
      proxy.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
