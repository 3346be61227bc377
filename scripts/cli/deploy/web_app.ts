const REQUEST_LIMIT_MS = 10_000;

/** What to tell the owner about the deployed pages. The CLI sets a build command only on a new app. */
export async function checkWebApp(url: string, buildCommand: string, send: typeof fetch): Promise<string> {
  const response = await send(url, { method: "HEAD", signal: AbortSignal.timeout(REQUEST_LIMIT_MS) })
    .catch(() => undefined);
  if (!response) return "warning: it could not be reached. Try it in a browser.";
  if (response.ok) return "it is served";
  if (response.status === 404) return "it is switched off by WEB_ENABLED or the web.enabled setting";
  return `warning: it answered ${response.status}. If it is not built, set the app's build command to ` +
    `"${buildCommand}" at https://console.deno.com, then run the task again.`;
}
