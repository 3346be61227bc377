interface Kept {
  get(name: string): string | undefined;
  set(name: string, value: string | undefined): void;
}

/** Names are per bot. Some frames forbid storage, and then nothing is kept. */
function keptIn(area: () => Storage): Kept {
  return {
    get(name) {
      try {
        return area().getItem(document.baseURI + name) ?? undefined;
      } catch {
        return undefined;
      }
    },
    set(name, value) {
      try {
        if (value === undefined) area().removeItem(document.baseURI + name);
        else area().setItem(document.baseURI + name, value);
      } catch {
        // A refresh then asks for the credential again.
      }
    },
  };
}

/** Gone when the tab is. */
export const tabStorage: Kept = keptIn(() => sessionStorage);
/** Shared by the browser's tabs, and kept when they close. */
export const browserStorage: Kept = keptIn(() => localStorage);

/** Whoever uses this browser next must not find what the last person was writing. */
export function forgetDrafts(): void {
  try {
    const drafts = Object.keys(localStorage).filter((name) => name.startsWith(`${document.baseURI}draft/`));
    for (const name of drafts) localStorage.removeItem(name);
  } catch {
    // Then none were kept.
  }
}
