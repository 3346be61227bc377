import { escapeHtml, type MountedRoute } from "../../bot/mod.ts";

export function docsPage(routes: MountedRoute[], root: string): Response {
  const rows = routes.map(({ route }) => `<li>${escapeHtml(`${route.method} ${root}${route.path}: ${route.summary}`)}`);
  return new Response(`<!doctype html><ul>${rows.join("")}</ul>`, {
    headers: { "content-type": "text/html; charset=utf-8" },
  });
}
