// @ts-check

/** @type {Record<string, Record<string, string>>} */
const TEXTS = JSON.parse(document.getElementById("texts")?.textContent ?? "{}");
const page = document.documentElement;

/** @param {string} tag */
export function speak(tag) {
  const language = tag.slice(0, 2).toLowerCase();
  page.lang = language in TEXTS ? language : "en";
}

/** @param {string} key @param {Record<string, string | number>} values */
export function t(key, values = {}) {
  return (TEXTS[page.lang]?.[key] ?? key).replace(/\{\$(\w+)\}/g, (_, name) => `${values[name]}`);
}

/** @param {number} bytes */
export function sizeOf(bytes) {
  const [unit, size] = bytes < 2 ** 20 ? ["kilobyte", Math.ceil(bytes / 1024)] : ["megabyte", bytes / 2 ** 20];
  return size.toLocaleString(page.lang, { style: "unit", unit, maximumFractionDigits: 1 });
}

/** @param {number} at */
export const timeOf = (at) => new Date(at).toLocaleTimeString(page.lang, { timeStyle: "short" });

/** @param {number} at */
export function dayOf(at) {
  const date = new Date(at);
  if (date.toDateString() === new Date().toDateString()) return t("today");
  const year = date.getFullYear() === new Date().getFullYear() ? undefined : "numeric";
  return date.toLocaleDateString(page.lang, { day: "numeric", month: "long", year });
}
