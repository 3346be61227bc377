import { type Context, createContext, useContext } from "react";
import type { Role } from "../../bot/mod.ts";
import type { ApiClient } from "./client.ts";

/** The answer of `/me`. */
export interface Me {
  id: number;
  name: string;
  first_name: string;
  username: string | null;
  role: Role;
  is_admin: boolean;
  language: string;
  languages: string[];
  modules: string[];
  brand: { name: string };
  via: "key" | "init_data" | "token";
  scopes: string[] | null;
}

/** Who is looking at a page. */
export interface Session {
  me: Me;
  api: ApiClient;
  /** Whether the viewer has this role or above and, if signed in by key, this scope (`admin:full` by default). */
  can(role: Role, scope?: string): boolean;
  /** Shows a short message for a few seconds. */
  toast(text: string, how?: "danger" | ToastOptions): void;
}

/** How a toast is shown. */
export interface ToastOptions {
  tone?: "danger";
  /** A button, such as Undo. */
  action?: { label: string; run(): void };
  /** How long it stays: by default 3 s, 5 s with an action and 7 s for danger. */
  ms?: number;
}

export const SessionContext: Context<Session | undefined> = createContext<Session | undefined>(undefined);

/** The viewer and their API client. */
export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error("useSession works only inside a page");
  return session;
}
