import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "@fluent/syntax";
import { platformModule } from "../../bot/setup.ts";
import { modules } from "../../modules/mod.ts";

function variablesIn(node) {
  if (node?.type === "VariableReference") return [node.id.name];
  return node && typeof node === "object" ? Object.values(node).flatMap(variablesIn) : [];
}

/** The variables of each message in one of a module's files. */
async function messagesOf({ locales }, language) {
  const source = locales?.[language] ?? "";
  const messages = new Map();
  const seen = new Set();
  for (const entry of parse(typeof source === "string" ? source : (await source()).default, {}).body) {
    assert.notEqual(entry.type, "Junk", `${language} does not parse at: ${entry.content}`);
    if (!entry.id) continue;
    const name = `${entry.type} ${entry.id.name}`;
    assert.ok(!seen.has(name), `${language} repeats ${name}`);
    seen.add(name);
    if (entry.type === "Message") messages.set(entry.id.name, [...new Set(variablesIn(entry))].sort());
  }
  return messages;
}

function settingKeys(id, { hint, confirmOff, choices = {} }) {
  const parts = [hint && "hint", confirmOff && "confirm", ...Object.keys(choices)];
  return [id, ...parts.filter(Boolean).map((part) => `${id}-${part}`)];
}

/** The keys whose English is in the manifest. */
function manifestKeys({ help, commands = [], settings = {}, userSettings = {}, features = [], pages = [] }) {
  return [
    ...help ? ["help"] : [],
    ...commands.map(({ name }) => `command-${name}`),
    ...Object.entries(settings).flatMap(([key, setting]) => settingKeys(`setting-${key}`, setting)),
    ...Object.entries(userSettings).flatMap(([key, setting]) => settingKeys(`user-setting-${key}`, setting)),
    ...features.flatMap(({ name }) => [`feature-${name}`, `feature-${name}-description`]),
    ...pages.map(({ name }) => `page-${name}`),
  ];
}

for (const [name, load] of Object.entries({ platform: () => ({ default: platformModule }), ...modules })) {
  Deno.test(`${name} is complete in English and Russian`, async () => {
    const module = (await load()).default;
    const [en, ru] = [await messagesOf(module, "en"), await messagesOf(module, "ru")];
    const derived = manifestKeys(module);
    assert.deepEqual(derived.filter((key) => en.has(key)), [], "these keys of en would hide the manifest's English");
    assert.deepEqual([...ru.keys()].sort(), [...en.keys(), ...derived].sort());
    for (const [key, variables] of ru) assert.deepEqual({ [key]: variables }, { [key]: en.get(key) ?? [] });
  });
}

const MODULES = fileURLToPath(new URL("../../modules", import.meta.url));
const browserTexts = readdirSync(MODULES, { recursive: true })
  .filter((path) => /(^_ui|\bclient|\bpages)[\\/]/.test(path))
  .flatMap((path) => /^(.+)\.(en|ru)\.ftl$/.exec(path)?.[1] ?? []);

for (const stem of new Set(browserTexts)) {
  Deno.test(`${stem} has the same texts in English and Russian`, async () => {
    const read = (language) => readFileSync(join(MODULES, `${stem}.${language}.ftl`), "utf8");
    const locales = { en: read("en"), ru: read("ru") };
    assert.deepEqual(await messagesOf({ locales }, "ru"), await messagesOf({ locales }, "en"));
  });
}
