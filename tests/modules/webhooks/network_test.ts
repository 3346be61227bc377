import assert from "node:assert/strict";
import { transport } from "../../../modules/webhooks/network.ts";

const serve = (handler, hostname = "127.0.0.1", port = 0) => Deno.serve({ hostname, port, onListen() {} }, handler);

function post({ addr }, host = addr.hostname, signal = new AbortController().signal) {
  const url = new URL(`http://${host}:${addr.port}/in?a=1`);
  return transport({ url, addresses: [addr.hostname], headers: {}, body: "привет", signal });
}

// Only Linux answers on 127.0.0.2 without set-up.
Deno.test("connects to the checked address, whatever the name resolves to", {
  ignore: Deno.build.os !== "linux",
}, async () => {
  await using byName = serve(() => new Response(null, { status: 500 }));
  const { port } = byName.addr;
  let seen;
  const record = async (request) => {
    seen = [request.url, request.headers.get("content-length"), await request.text()];
    return new Response();
  };
  await using checked = serve(record, "127.0.0.2", port);
  assert.equal(await post(checked, "localhost"), 200);
  assert.deepEqual(seen, [`http://localhost:${port}/in?a=1`, "12", "привет"]);
});

Deno.test("follows no redirect", async () => {
  let requests = 0;
  await using server = serve(() => new Response(`${++requests}`, { status: 307, headers: { location: "/next" } }));
  assert.deepEqual([await post(server), requests], [307, 1]);
});

Deno.test("hangs up on an endless answer", async () => {
  const hungUp = Promise.withResolvers();
  const body = new ReadableStream({ pull: (out) => out.enqueue(new Uint8Array(1024)), cancel: hungUp.resolve });
  await using server = serve(() => new Response(body));
  assert.equal(await post(server), 200);
  await hungUp.promise;
});

Deno.test("gives up on a silent server when aborted", async () => {
  const [controller, answer] = [new AbortController(), Promise.withResolvers()];
  await using server = serve(() => (controller.abort(), answer.promise));
  await assert.rejects(post(server, undefined, controller.signal), { name: "AbortError" })
    .finally(() => answer.resolve(new Response()));
});
