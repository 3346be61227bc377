import type { Route } from "../../../bot/mod.ts";
import { actionRoutes } from "./actions.ts";
import { agentRoutes } from "./agents.ts";
import { analyticsRoute, poorRatingsRoute } from "./analytics.ts";
import { changeRoutes } from "./changes.ts";
import { channelsRoute } from "./channels.ts";
import { customerRoutes } from "./customer.ts";
import { profileRoutes } from "./customers.ts";
import { exportRoute } from "./export.ts";
import { firstRunRoutes } from "./first_run.ts";
import { liveRoutes } from "./live.ts";
import { macroRoutes } from "./macros.ts";
import { projectRoutes } from "./projects.ts";
import { savedViewRoutes } from "./saved_views.ts";
import { ticketRoutes } from "./tickets.ts";
import { unreadRoutes } from "./unread.ts";
import { wordRoutes } from "./words.ts";
import { writingRoutes } from "./writing.ts";

const routes: Route[] = [
  ...customerRoutes,
  ...ticketRoutes,
  ...agentRoutes,
  exportRoute,
  ...actionRoutes,
  ...writingRoutes,
  ...changeRoutes,
  ...unreadRoutes,
  ...savedViewRoutes,
  ...liveRoutes,
  ...projectRoutes,
  ...macroRoutes,
  ...profileRoutes,
  ...wordRoutes,
  channelsRoute,
  analyticsRoute,
  poorRatingsRoute,
  ...firstRunRoutes,
];
export default routes;
