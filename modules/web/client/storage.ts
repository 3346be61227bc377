/** Per tab, so that a credential is gone when the tab is. Some frames forbid storage, and then nothing is kept. */
export const tabStorage = {
  get(name: string): string | undefined {
    try {
      return sessionStorage.getItem(document.baseURI + name) ?? undefined;
    } catch {
      return undefined;
    }
  },
  set(name: string, value: string | undefined): void {
    try {
      if (value === undefined) sessionStorage.removeItem(document.baseURI + name);
      else sessionStorage.setItem(document.baseURI + name, value);
    } catch {
      // A refresh then asks for the credential again.
    }
  },
};
