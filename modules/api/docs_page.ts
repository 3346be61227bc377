import { escapeHtml, FULL_ACCESS, type MountedRoute, type Route, sha256, toBase64, VERSION } from "../../bot/mod.ts";
import { type JsonSchema, jsonSchema } from "./openapi.ts";

const STYLE = `
:root{color-scheme:light dark;--page:#fff;--panel:#f6f7f9;--line:#dde1e6;--text:#1b1f24;--dim:#59636e;
--get:#0b62c4;--post:#17753a;--put:#8a5a00;--delete:#c0262d}
@media(prefers-color-scheme:dark){:root{--page:#101418;--panel:#191f26;--line:#2e3741;--text:#e6eaee;--dim:#9aa6b2;
--get:#6cb2ff;--post:#5fd08a;--put:#e8b84d;--delete:#ff8a8a}}
*{box-sizing:border-box}
body{margin:0 auto;max-width:76rem;padding:2rem 1rem;display:grid;grid-template-columns:10rem minmax(0,1fr);gap:2rem;
background:var(--page);color:var(--text);font:15px/1.5 system-ui,sans-serif}
nav{position:sticky;top:1rem;align-self:start;display:grid;gap:.25rem;max-height:95vh;overflow:auto}
a{color:var(--get)}nav a{text-decoration:none}
h1{margin:0}h1 small{font-size:1rem;font-weight:400}h2{margin:2rem 0 .5rem;font-size:1.2rem}
h3{margin:1rem 0 .25rem;font-size:.8rem;letter-spacing:.04em;text-transform:uppercase}
h3,small,dt,.type{color:var(--dim)}
code{font:.9em ui-monospace,monospace;overflow-wrap:anywhere}
dl{display:grid;grid-template-columns:max-content 1fr;gap:.4rem 1.5rem;padding:1rem;background:var(--panel);
border-radius:8px}dd{margin:0}
details{margin:.4rem 0;border:1px solid var(--line);border-radius:8px}
summary{display:flex;flex-wrap:wrap;align-items:baseline;gap:.2rem .75rem;padding:.55rem .75rem;cursor:pointer;
border-radius:8px}
summary:hover,[open]>summary{background:var(--panel)}summary>code{font-weight:600}
summary b{width:3.6rem;font:700 .8rem ui-monospace,monospace}
.GET{color:var(--get)}.POST{color:var(--post)}.PUT,.PATCH{color:var(--put)}.DELETE{color:var(--delete)}
summary small{margin-left:auto}details>div{padding:0 .75rem .75rem}
ul{margin:0;padding:0;list-style:none}li{padding:.15rem 0;overflow-wrap:anywhere}
li ul{margin-left:.3rem;padding-left:1rem;border-left:1px solid var(--line)}
li em{color:var(--delete);font-size:.8rem;font-style:normal}
@media(max-width:44rem){body,dl{grid-template-columns:minmax(0,1fr)}body{gap:1rem}
nav{position:static;display:flex;flex-wrap:wrap;gap:.25rem 1rem}summary small{margin:0;width:100%}}`;

const code = (text: string) => `<code>${escapeHtml(text)}</code>`;
const schemasIn = (value: unknown) => [value].flat().filter((one): one is JsonSchema => typeof one === "object");
const choicesOf = (schema: JsonSchema) => schemasIn(schema.anyOf ?? schema.oneOf);

function typeOf(schema: JsonSchema): string {
  const values = schema.enum ?? (schema.const === undefined ? undefined : [schema.const]);
  if (values) return values.map((value) => JSON.stringify(value)).join(" | ");
  if (choicesOf(schema).length > 0) return [...new Set(choicesOf(schema).map(typeOf))].join(" | ");
  if (schema.type === "array") return `list of ${typeOf(schemasIn(schema.items)[0] ?? {})}`;
  const type = schema.format === "binary" ? "file" : schema.format ?? [schema.type ?? "any"].flat().join(" | ");
  // zod gives every integer the safe range, which tells a reader nothing.
  const bound = (value?: number) => Math.abs(value ?? Infinity) < Number.MAX_SAFE_INTEGER ? value : undefined;
  const [min, max] = [bound(schema.minimum ?? schema.minLength), bound(schema.maximum ?? schema.maxLength)];
  if (max !== undefined) return `${type} (${min === undefined ? "up to " : `${min}–`}${max})`;
  return min === undefined ? type : `${type} (from ${min})`;
}

/** The fields of an object, or of the objects in a list or a union, as nested lists. */
function fields(schema: JsonSchema, io: "input" | "output"): string {
  const rows = Object.entries(schema.properties ?? {}).map(([name, value]) => {
    const field = schemasIn(value)[0] ?? {};
    const initial = field.default === undefined ? "" : `, default ${JSON.stringify(field.default)}`;
    const required = io === "input" && schema.required?.includes(name) ? " <em>required</em>" : "";
    return `<li>${code(name)} <span class="type">${escapeHtml(typeOf(field) + initial)}</span>${required}
      ${escapeHtml(field.description ?? "")}${fields(field, io)}</li>`;
  });
  if (rows.length > 0) return `<ul>${rows.join("")}</ul>`;
  return [...choicesOf(schema), ...schemasIn(schema.items)].map((inner) => fields(inner, io)).filter(Boolean)
    .join("<small>or</small>");
}

function part(title: string, source: Route["output"] | undefined, io: "input" | "output"): string {
  if (source === undefined) return "";
  if (typeof source === "string") return `<h3>${title}</h3>${code(source)}`;
  const schema = jsonSchema(source, io);
  return `<h3>${title}</h3>${fields(schema, io) || code(typeOf(schema))}`;
}

function operation(route: Route): string {
  const { method, path, summary, scope = FULL_ACCESS, access = "admin", status = 200 } = route;
  const role = typeof access === "string" ? access : `feature ${access.feature}`;
  return `<details><summary><b class="${method}">${method}</b>${code(path)}<span>${escapeHtml(summary)}</span>
    <small>${code(scope)} · ${escapeHtml(role)}</small></summary><div>
    ${part("Path", route.params, "input")}${part("Query", route.query, "input")}
    ${part(route.upload ? "Body (multipart/form-data)" : "Body (JSON)", route.body, "input")}
    ${part(`Answer (${status})`, route.output, "output")}</div></details>`;
}

/** The routes by the first part of their paths. The page runs no script and loads nothing. */
export async function docsPage(routes: MountedRoute[], root: string): Promise<Response> {
  const groups = [...Map.groupBy(routes.map(({ route }) => route), ({ path }) => escapeHtml(path.split("/")[1]!))]
    .sort(([a], [b]) => a.localeCompare(b));
  const html = `<!doctype html><html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width,initial-scale=1"><title>Switchboard API</title>
<style>${STYLE}</style></head><body>
<nav aria-label="Routes">${groups.map(([name]) => `<a href="#${name}">/${name}</a>`).join("")}</nav>
<main><h1>Switchboard API <small>${VERSION}</small></h1>
<p>Paths are under ${code(root)}. For tools there is <a href="${escapeHtml(root)}/openapi.json">openapi.json</a>.
Each route shows the scope that a key needs and the role that a person, or a key's creator, needs.</p>
<dl><dt>Keys</dt><dd>${code("Authorization: Bearer xtv_…")} or ${code("X-Api-Key")}.
An admin gets one by sending ${code("/apikey create <scope>")} to the bot.</dd>
<dt>People</dt><dd>Staff send ${code("/login")} to the bot. ${code("POST /auth/login")} with ${
    code("{ code }")
  } from its
link answers ${code("{ token }")}, a bearer token for 30 days.</dd>
<dt>Mini Apps</dt><dd>${code("X-Telegram-Init-Data")}, up to 24 hours old.</dd>
<dt>Lists</dt><dd>${code("{ items, next_cursor }")}. Send ${code("next_cursor")} back as ${code("cursor")}.</dd>
<dt>Errors</dt><dd>${code("{ detail }")}. For 422 it lists ${code("{ field, message }")}.</dd>
<dt>Retries</dt><dd>A write with an ${code("Idempotency-Key")} header applies once in 24 hours.</dd></dl>
${groups.map(([name, routes]) => `<h2 id="${name}">/${name}</h2>${routes.map(operation).join("")}`).join("")}
</main></body></html>`;
  const hash = toBase64(await sha256(STYLE));
  return new Response(html, {
    headers: {
      "content-type": "text/html; charset=utf-8",
      "content-security-policy":
        `default-src 'none'; style-src 'sha256-${hash}'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'`,
    },
  });
}
