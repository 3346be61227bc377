import { useRef, useState } from "react";
import { useSession } from "../../../_ui/mod.ts";

export const MAX_TEXT = 4096;

/** Text that is being written. */
export interface Draft {
  text: string;
  setText(text: string): void;
  /** An Idempotency-Key that stays the same for as long as the text and `rest`, the rest of the request, do. */
  keyFor(rest: string): string;
  /** Drops the text that was sent, and keeps what was typed meanwhile. */
  sent(text: string): void;
}

interface Stored {
  text: string;
  attempt?: { request: string; key: string };
}

function load(name: string): Stored {
  try {
    return JSON.parse(sessionStorage.getItem(name) ?? "null") ?? { text: "" };
  } catch {
    return { text: "" };
  }
}

/** Kept in the tab, so it survives a reload. Remount the component to change `draftKey`. */
export function useDraft(draftKey: string): Draft {
  const name = `${document.baseURI}draft/${useSession().me.id}/${draftKey}`;
  const [shown, show] = useState(() => load(name));
  const latest = useRef(shown);
  function save(next: Stored): void {
    show(latest.current = next);
    try {
      if (next.text) sessionStorage.setItem(name, JSON.stringify(next));
      else sessionStorage.removeItem(name);
    } catch {
      // Some frames forbid storage; the draft then lasts until the page is left.
    }
  }
  return {
    text: shown.text,
    setText: (text) => save({ ...latest.current, text }),
    keyFor(rest) {
      const { text, attempt } = latest.current;
      const request = JSON.stringify([text.trim(), rest]);
      if (attempt?.request === request) return attempt.key;
      // randomUUID is missing on plain http.
      const key = crypto.getRandomValues(new Uint32Array(4)).join("-");
      save({ text, attempt: { request, key } });
      return key;
    },
    sent(old) {
      const { text } = latest.current;
      save({ text: text.startsWith(old) ? text.slice(old.length).trimStart() : text });
    },
  };
}
