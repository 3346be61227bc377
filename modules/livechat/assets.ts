// The chat page and the launcher. Their files are imported as text, so they reach every host with no build.
import { FluentBundle, FluentResource } from "@fluent/bundle/esm/index.js";
import { escapeHtml, sha256 } from "../../bot/mod.ts";
import articleBody from "./client/article_body.js" with { type: "text" };
import articles from "./client/articles.js" with { type: "text" };
import en from "./client/chat.en.ftl" with { type: "text" };
import ru from "./client/chat.ru.ftl" with { type: "text" };
import chatStyle from "./client/chat.css" with { type: "text" };
import chat from "./client/chat.js" with { type: "text" };
import common from "./client/common.js" with { type: "text" };
import composer from "./client/composer.js" with { type: "text" };
import files from "./client/files.js" with { type: "text" };
import host from "./client/host.js" with { type: "text" };
import outbox from "./client/outbox.js" with { type: "text" };
import richText from "./client/rich_text.js" with { type: "text" };
import server from "./client/server.js" with { type: "text" };
import texts from "./client/texts.js" with { type: "text" };
import thread from "./client/thread.js" with { type: "text" };
import widgetStyle from "./client/widget.css" with { type: "text" };
import widget from "./client/widget.js" with { type: "text" };
import { pageHeaders } from "./headers.ts";
import { type ChatCtx, type ChatSettings, ROOT } from "./settings.ts";

const SCRIPTS = { chat, common, composer, files, host, outbox, rich_text: richText, server, texts, thread };
const ASSETS = new Map([
  ["chat.css", chatStyle],
  // Not preloaded: only a bot with articles needs them.
  ["articles.js", articles],
  ["article_body.js", articleBody],
  ...Object.entries(SCRIPTS).map(([name, text]) => [`${name}.js`, text] as const),
]);

/** A variable stays in its text as `{$name}`, for the browser to fill. */
function textsOf(language: string, source: string): Record<string, string> {
  const bundle = new FluentBundle(language, { useIsolating: false });
  const { body } = new FluentResource(source);
  return Object.fromEntries(body.map(({ id, value }) => [id, bundle.formatPattern(value!, {}, [])]));
}

const TEXTS = { en: textsOf("en", en), ru: textsOf("ru", ru) };

let version: Promise<string> | undefined;

/** Part of each asset's address, so that browsers keep them until they change. */
function assetVersion(): Promise<string> {
  return version ??= sha256([...ASSETS.values()].join("\0"))
    .then((digest) => new DataView(digest.buffer).getBigUint64(0).toString(36));
}

function text(body: string, type: string, cache: string, headers: Record<string, string> = {}): Response {
  const own = { "content-type": `text/${type}; charset=utf-8`, "cache-control": cache };
  return new Response(body, { headers: { ...own, "x-content-type-options": "nosniff", ...headers } });
}

async function chatPage(settings: ChatSettings): Promise<Response> {
  const folder = `assets/${await assetVersion()}`;
  const html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1, viewport-fit=cover, interactive-widget=resizes-content">
<meta name="color-scheme" content="light dark">
<meta name="robots" content="noindex">
<title>${escapeHtml(settings.title ?? TEXTS.en.title!)}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${folder}/chat.css">
<script type="application/json" id="texts">${JSON.stringify(TEXTS).replaceAll("<", "\\u003c")}</script>
<script type="module" src="${folder}/chat.js"></script>
${Object.keys(SCRIPTS).map((name) => `<link rel="modulepreload" href="${folder}/${name}.js">`).join("\n")}
</head>
<body><noscript>${Object.values(TEXTS).map((each) => `<p>${each["needs-script"]}</p>`).join("")}</noscript></body>
</html>
`;
  return text(html, "html", "no-store", pageHeaders(settings));
}

/** Drops imports, exports, whole-line comments and indentation. */
const compact = (source: string) => source.replace(/^\s*(import .*|\/\/.*|\/\*\*[^]*?\*\/$|export )?/gm, "");

/** One classic script, which any site may load without CORS. */
function widgetScript({ color, language }: ChatSettings): Response {
  const labels = Object.entries(TEXTS).map(([name, each]) => [name, {
    open: each["launcher-open"],
    close: each["launcher-close"],
    unread: each["launcher-unread"],
    title: each.title,
    failed: each["launcher-failed"],
  }]);
  const setup = { color, language, labels: Object.fromEntries(labels), style: widgetStyle.replace(/\n\s*/g, "") };
  const script = `(()=>{"use strict";${compact(common)}${compact(widget)}launch(${JSON.stringify(setup)})})();\n`;
  const anySite = { "access-control-allow-origin": "*", "cross-origin-resource-policy": "cross-origin" };
  return text(script, "javascript", "public, max-age=300", anySite);
}

/** The page, the launcher or one of the page's files. Nothing for any other request. */
export async function serveAsset(request: Request, { path, settings }: ChatCtx): Promise<Response | undefined> {
  if (request.method !== "GET" && request.method !== "HEAD") return undefined;
  if (path === ROOT) {
    return new Response(null, { status: 308, headers: { location: `.${ROOT}/${new URL(request.url).search}` } });
  }
  if (path === `${ROOT}/`) return await chatPage(settings);
  if (path === `${ROOT}/widget.js`) return widgetScript(settings);
  const [, asked, name = ""] = /^\/assets\/(\w+)\/([\w.]+)$/.exec(path.slice(ROOT.length)) ?? [];
  const body = ASSETS.get(name);
  if (body === undefined) return undefined;
  // During a deploy, a page from one version may ask an instance of another.
  const cache = asked === await assetVersion() ? "public, max-age=31536000, immutable" : "no-store";
  return text(body, name.endsWith(".css") ? "css" : "javascript", cache);
}
