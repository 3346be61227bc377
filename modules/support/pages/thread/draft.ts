// Drafts live outside React, since a message may go, or come back, after its page has been left.
import { useSyncExternalStore } from "react";
import { useSession } from "../../../_ui/mod.ts";

export const MAX_TEXT = 4096;

/** What outlasts a reload. */
interface Kept {
  text: string;
  /** The ticket's last entry when the writing began, or when it was last stopped. */
  seen?: number;
  /** It was stopped for what came after this entry. */
  stoppedAfter?: number;
  /** The text that its writer was asked about, and wants sent as it is. */
  confirmed?: string;
  quote?: { seq: number; author: string; shown: string; picked?: string };
  macro?: { name: string; wordless: boolean; actions: string[] };
  mentions?: { id: number; typed: string }[];
  /** A request whose outcome is not known. */
  attempt?: { request: string; key: string };
}

interface Passing {
  files: File[];
  /** `held` waits for an undo. */
  state?: "sending" | "held";
  error?: unknown;
  /** The server doubts that this text is for the customer. */
  asked?: string;
}

export type Draft = Kept & Passing;

export class DraftStore {
  now: Draft;
  readonly #listeners = new Set<() => void>();

  constructor(readonly name: string) {
    this.now = { ...this.#load(), files: [] };
    addEventListener("storage", ({ key }) => {
      if (key === name && !this.now.state) this.#show({ ...this.#load(), files: this.now.files });
    });
  }

  #load(): Kept {
    try {
      return { text: "", ...JSON.parse(localStorage.getItem(this.name) ?? "{}") };
    } catch {
      return { text: "" };
    }
  }

  #show(draft: Draft): void {
    this.now = draft;
    for (const listener of this.#listeners) listener();
  }

  subscribe = (listener: () => void): () => void => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  change(changes: Partial<Draft>): void {
    this.#show({ ...this.now, ...changes });
    const { files: _files, state: _state, error: _error, asked: _asked, ...kept } = this.now;
    try {
      if (kept.text || kept.macro || kept.quote) localStorage.setItem(this.name, JSON.stringify(kept));
      else localStorage.removeItem(this.name);
    } catch {
      // Some frames forbid storage; the draft then lasts until the app is left.
    }
  }

  /** An Idempotency-Key that stays the same for as long as the request does. */
  keyFor(request: string): string {
    if (this.now.attempt?.request === request) return this.now.attempt.key;
    // randomUUID is missing on plain http.
    const key = crypto.getRandomValues(new Uint32Array(4)).join("-");
    this.change({ attempt: { request, key } });
    return key;
  }
}

const stores = new Map<string, DraftStore>();

/** The viewer's draft of this name, kept in the browser. */
export function useDraft(draftKey: string): [Draft, DraftStore] {
  const name = `${document.baseURI}draft/${useSession().me.id}/${draftKey}`;
  const store = stores.get(name) ?? new DraftStore(name);
  stores.set(name, store);
  return [useSyncExternalStore(store.subscribe, () => store.now), store];
}
