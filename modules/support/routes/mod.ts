import type { Route } from "../../../bot/mod.ts";
import { actionRoutes } from "./actions.ts";
import { agentRoutes } from "./agents.ts";
import { analyticsRoute } from "./analytics.ts";
import { customerRoutes } from "./customer.ts";
import { exportRoute } from "./export.ts";
import { macroRoutes } from "./macros.ts";
import { projectRoutes } from "./projects.ts";
import { ticketRoutes } from "./tickets.ts";
import { unreadRoutes } from "./unread.ts";

const routes: Route[] = [
  ...customerRoutes,
  ...ticketRoutes,
  ...agentRoutes,
  exportRoute,
  ...actionRoutes,
  ...unreadRoutes,
  ...projectRoutes,
  ...macroRoutes,
  analyticsRoute,
];
export default routes;
