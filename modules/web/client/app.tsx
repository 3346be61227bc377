import { QueryClient, QueryClientProvider, useQuery } from "@tanstack/react-query";
import { type ReactNode, useEffect, useMemo, useState } from "react";
import { Router } from "wouter";
import type { Listing, Role } from "../../../bot/mod.ts";
import {
  type ApiClient,
  ApiError,
  createClient,
  guardNavigation,
  LanguageContext,
  Loaded,
  type Me,
  PickerHost,
  type Session,
  SessionContext,
} from "../../_ui/mod.ts";
import { useCredential } from "./credential.ts";
import { Face } from "./face.tsx";
import type { PageComponents, PageInfo } from "./pages.tsx";
import { Notice, SignIn } from "./sign_in.tsx";
import type { Telegram } from "./telegram.ts";
import { useToasts } from "./toasts.tsx";

const RANKS: Role[] = ["banned", "restricted", "user", "moderator", "admin", "owner"];

interface Props {
  components: PageComponents;
  telegram?: Telegram;
}

function Language({ tag, children }: { tag: string; children: ReactNode }): ReactNode {
  useEffect(() => void (document.documentElement.lang = tag), [tag]);
  return <LanguageContext value={tag}>{children}</LanguageContext>;
}

/** Finds a credential. Each one gets a cache of its own, so that nothing outlives signing out. */
export function App({ components, telegram }: Props): ReactNode {
  const credential = useCredential();
  const { bearer } = credential;
  const [expired, setExpired] = useState(false);
  const initData = telegram?.initData;
  const { api, cache } = useMemo(() => ({
    api: createClient(
      initData ? { "x-telegram-init-data": initData } : { authorization: `Bearer ${bearer}` },
      initData ? () => setExpired(true) : credential.refused,
      telegram?.download,
    ),
    cache: new QueryClient({
      defaultOptions: {
        queries: {
          networkMode: "always",
          retry: (tries, error) => tries < 2 && error instanceof ApiError && (error.status === 0 || error.status > 500),
        },
        mutations: { networkMode: "always" },
      },
    }),
  }), [bearer, initData]);

  const browser = (screen: ReactNode) => (
    <Language tag={navigator.language.startsWith("ru") ? "ru" : "en"}>{screen}</Language>
  );
  if (telegram?.tooOld) return browser(<Notice name="too-old" />);
  if (expired) return browser(<Notice name="expired" />);
  if (!initData && !bearer) return browser(<SignIn credential={credential} />);
  return (
    <QueryClientProvider key={bearer} client={cache}>
      <SignedIn
        {...{ api, components, telegram, browser }}
        signOut={initData ? undefined : credential.signOut}
      />
    </QueryClientProvider>
  );
}

function SignedIn(
  { api, components, telegram, browser, signOut }: Props & {
    api: ApiClient;
    browser(screen: ReactNode): ReactNode;
    signOut?(): void;
  },
): ReactNode {
  const { toast, toasts } = useToasts();
  const viewer = useQuery({
    queryKey: ["viewer"],
    async queryFn() {
      const [me, { items: pages }] = await Promise.all([api.get<Me>("/me"), api.get<Listing<PageInfo>>("/pages")]);
      return { me, pages: pages.filter(({ id }) => components.has(id)) };
    },
  });
  if (viewer.error instanceof ApiError && viewer.error.status === 403) {
    return browser(<Notice name="no-access" signOut={signOut} />);
  }
  if (!viewer.data) {
    return browser(
      <main className="gate">
        <Loaded of={viewer}>{() => null}</Loaded>
      </main>,
    );
  }

  const { me, pages } = viewer.data;
  const session: Session = {
    me,
    api,
    toast,
    can: (role, scope = "admin:full") =>
      RANKS.indexOf(me.role) >= RANKS.indexOf(role) &&
      (!me.scopes || me.scopes.includes(scope) || me.scopes.includes("admin:full")),
  };
  return (
    <Language tag={me.language}>
      <SessionContext value={session}>
        <Router base={new URL(document.baseURI).pathname.replace(/\/$/, "")} aroundNav={guardNavigation}>
          <Face {...{ pages, components, telegram, signOut }} />
        </Router>
        <PickerHost />
        {toasts}
      </SessionContext>
    </Language>
  );
}
