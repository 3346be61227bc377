import { StartupError } from "../base/problems.ts";
import type { Route } from "./routes.ts";
import { checkRoute } from "./manifest_check.ts";
import type { Registry } from "./registry.ts";
import { afterYielding, yieldWarning } from "./yielding.ts";

/** A route and the module that declares it. */
export interface MountedRoute {
  module: string;
  route: Route;
}

const shapeOf = ({ method, path }: Route) => `${method} ${path}`.replace(/\{\w+\}/g, "{}");

/** Throws on a clash, or a route that does not say who may call it. */
export async function loadRoutes(
  { modules, features }: Registry,
  warn?: (message: string) => void,
): Promise<MountedRoute[]> {
  const lists = await Promise.all(
    modules.map(async ({ name: module, routes = [] }) =>
      (typeof routes === "function" ? (await routes()).default : routes).map((route) => ({ module, route }))
    ),
  );
  const routes = afterYielding(
    lists.flat(),
    ({ route }) => ({ name: shapeOf(route), yields: route.yields }),
    ({ module, route }, winner) =>
      warn?.(yieldWarning(`the route ${route.method} ${route.path}`, module, winner.module)),
  );
  const problems: string[] = [];
  const owners = new Map<string, string>();
  for (const { module, route } of routes) {
    const name = `${route.method} ${route.path}`;
    const faults = checkRoute(route);
    if (typeof route.access === "object" && !features.has(route.access.feature)) {
      faults.push(`access names the unknown feature "${route.access.feature}": declare it under features`);
    }
    problems.push(...faults.map((fault) => `module "${module}": route ${name}: ${fault}`));
    const shape = shapeOf(route);
    if (owners.has(shape)) problems.push(`route conflict: ${name} is in both "${owners.get(shape)}" and "${module}"`);
    owners.set(shape, module);
  }
  if (problems.length > 0) throw new StartupError(problems);
  return routes;
}
