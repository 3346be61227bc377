// A Worker that runs one case of the store's contract inside a new Durable Object. `/` lists the cases.
import { openObjectStore } from "../../bot/hosts/cloudflare/store.ts";
import { storeContract } from "../kv/contract.ts";

function casesOn(storage) {
  const cases = new Map();
  const open = (now) => openObjectStore(storage, now);
  storeContract("Durable Object", open, (title, body) => cases.set(title, body));
  return cases;
}

export class Switchboard {
  constructor({ storage }) {
    this.storage = storage;
  }

  async fetch(request) {
    try {
      await casesOn(this.storage).get(await request.text())();
      return new Response("passed");
    } catch (error) {
      return new Response(error.stack);
    }
  }
}

export default {
  fetch: (request, { SWITCHBOARD }) =>
    request.method === "GET"
      ? Response.json([...casesOn().keys()])
      : SWITCHBOARD.getByName(crypto.randomUUID()).fetch(request),
};
