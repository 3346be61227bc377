import type { ModuleMap } from "../bot/mod.ts";

/** The bundled modules. Each is imported only if `MODULES` lists it. */
export const modules: ModuleMap = {
  util: () => import("./util/mod.ts"),
  wordle: () => import("./wordle/mod.ts"),
  loldle: () => import("./loldle/mod.ts"),
  misc: () => import("./misc/mod.ts"),
  admin: () => import("./admin/mod.ts"),
  support: () => import("./support/mod.ts"),
  api: () => import("./api/mod.ts"),
  rules: () => import("./rules/mod.ts"),
  webhooks: () => import("./webhooks/mod.ts"),
  web: () => import("./web/mod.ts"),
  livechat: () => import("./livechat/mod.ts"),
  discord: () => import("./discord/mod.ts"),
  faq: () => import("./faq/mod.ts"),
  stats: () => import("./stats/mod.ts"),
};
