import { useEffect, useState } from "react";
import { ApiError, createClient } from "../../_ui/mod.ts";
import { browserStorage, forgetDrafts, tabStorage } from "./storage.ts";

/** Why the viewer is at the sign-in page. */
export type Trouble = "key-refused" | "link-refused" | "sign-in-ended" | "link-failed";

/** How the viewer is signed in outside Telegram. */
export interface Credential {
  /** A key of this tab, or else the browser's token from /login. */
  bearer?: string;
  /** A link's code is being exchanged. */
  busy: boolean;
  trouble?: Trouble;
  /** Takes what was pasted: a key, or a link from /login. */
  enter(text: string): void;
  /** Set while a link that did not get through is still worth trying. */
  retry?(): void;
  /** The API has answered 401 to `bearer`. */
  refused(): void;
  signOut(): void;
}

type State = Pick<Credential, "bearer" | "trouble"> & { code?: string };

const stored = () => tabStorage.get("key") ?? browserStorage.get("token");
const isToken = (bearer: string | undefined) => bearer?.startsWith("xts_") === true;
const codeIn = (text: string) => /#login=(\S*)/.exec(text)?.[1];
const post = <T>(path: string, headers: Record<string, string>, body?: unknown) =>
  createClient(headers, () => {}).post<T>(path, body);

/** The code must not stay in the address bar or the history. */
function takeCode(): string | undefined {
  const code = codeIn(location.hash);
  if (code !== undefined) history.replaceState(null, "", location.pathname + location.search);
  return code;
}

/** If this fails, the token is forgotten all the same, and can be ended from another sign-in. */
function end(token: string | undefined): void {
  if (isToken(token)) post("/auth/logout", { authorization: `Bearer ${token}` }).catch(() => {});
}

async function exchange(code: string): Promise<State> {
  try {
    const { token } = await post<{ token: string }>("/auth/login", {}, { code });
    const replaced = browserStorage.get("token");
    browserStorage.set("token", token);
    tabStorage.set("key", undefined);
    end(replaced);
    return { bearer: token };
  } catch (error) {
    // Opening a used link again leaves its sign-in alone.
    if (error instanceof ApiError && error.status === 401) return { bearer: stored(), trouble: "link-refused" };
    return { code, trouble: "link-failed" };
  }
}

export function useCredential(): Credential {
  const [{ bearer, trouble, code }, setState] = useState<State>(() => ({ bearer: stored(), code: takeCode() }));
  const busy = code !== undefined && !trouble;
  useEffect(() => void (busy && exchange(code).then(setState)), [busy, code]);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    // Another tab has signed in or out.
    addEventListener("storage", () => {
      setState((state) => state.code !== undefined || state.bearer === stored() ? state : { bearer: stored() });
    }, { signal });
    addEventListener("hashchange", () => {
      const code = takeCode();
      if (code !== undefined) setState({ code });
    }, { signal });
    return () => listening.abort();
  }, []);

  function forget(trouble?: Trouble): void {
    // A late answer to an old credential must not end a newer one.
    if (tabStorage.get("key") === bearer) tabStorage.set("key", undefined);
    if (browserStorage.get("token") === bearer) browserStorage.set("token", undefined);
    setState((state) => state.bearer === bearer && state.code === undefined ? { bearer: stored(), trouble } : state);
  }
  return {
    bearer: code === undefined ? bearer : undefined,
    busy,
    trouble,
    enter(text) {
      const code = codeIn(text);
      if (code !== undefined) return setState({ code });
      // Anything else could not even be put in a header.
      if (!/^[!-~]+$/.test(text)) return setState({ trouble: "key-refused" });
      tabStorage.set("key", text);
      setState({ bearer: text });
    },
    retry: trouble === "link-failed" ? () => setState({ code }) : undefined,
    refused: () => forget(isToken(bearer) ? "sign-in-ended" : "key-refused"),
    signOut() {
      end(bearer);
      forget();
      forgetDrafts();
    },
  };
}
