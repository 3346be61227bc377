import { commandLine, escapeHtml, type Translate } from "../../bot/mod.ts";
import type { BuildManifest } from "./built.ts";

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "connect-src 'self'",
  "img-src 'self' blob: data:",
  "media-src 'self' blob: data:",
  "frame-src 'self'",
  "base-uri 'self'",
  "form-action 'self'",
  // Telegram's web clients show a Mini App in a frame.
  "frame-ancestors 'self' https://web.telegram.org https://webk.telegram.org https://weba.telegram.org",
].join("; ");

export interface PageFrame {
  title: string;
  language: string;
  t: Translate;
}

function htmlPage({ title, language }: PageFrame, status: number, head: string[], body: string): Response {
  const html = `<!doctype html>
<html lang="${escapeHtml(language)}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1, viewport-fit=cover">
<meta name="color-scheme" content="light dark">
<meta name="robots" content="noindex">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
${head.join("\n")}
</head>
<body>${body}</body>
</html>
`;
  const headers = {
    "content-type": "text/html; charset=utf-8",
    "cache-control": "no-store",
    "content-security-policy": CONTENT_SECURITY_POLICY,
    "referrer-policy": "no-referrer",
    "x-content-type-options": "nosniff",
  };
  return new Response(html, { status, headers });
}

/** The same for every path under `base`: the script draws the page. */
export function appPage(frame: PageFrame, base: string, { script, preload, style }: BuildManifest): Response {
  const asset = (name: string) => `assets/${encodeURIComponent(name)}`;
  const head = [
    `<base href="${escapeHtml(base)}">`,
    `<link rel="stylesheet" href="${asset(style)}">`,
    // Nothing is painted before the script has applied the chosen theme.
    `<script type="module" src="${asset(script)}" blocking="render"></script>`,
    ...preload.map((name) => `<link rel="modulepreload" href="${asset(name)}">`),
  ];
  return htmlPage(frame, 200, head, `<div id="root"></div><noscript>${escapeHtml(frame.t("needs-script"))}</noscript>`);
}

export function notBuiltPage(frame: PageFrame): Response {
  const [heading, remedy] = [frame.t("not-built-title"), frame.t("not-built-remedy")].map(escapeHtml);
  return htmlPage(frame, 503, [], `<main><h1>${heading}</h1><p>${remedy}</p><pre>${commandLine("build")}</pre></main>`);
}
