// @ts-check
// The knowledge base, in place of the conversation. It sends no credential and keeps nothing in the browser.
/** @import { Block } from "./article_body.js" */
import { blockView } from "./article_body.js";
import { el, icon } from "./common.js";
import { Failure, failureOf } from "./server.js";
import { t } from "./texts.js";

/** @typedef {{ id: number, title: string, excerpt: string, language: string | null }} Card */

const BOOK = "M12 7v14M3 18V4h5a4 4 0 0 1 4 3 4 4 0 0 1 4-3h5v14h-6a3 3 0 0 0-3 3 3 3 0 0 0-3-3z";
const BACK = "m15 18-6-6 6-6";
const PAUSE_MS = 400;
const PATIENCE_MS = 20_000;

/** @param {string} path @param {Record<string, string>} query */
async function get(path, query = {}) {
  const search = new URLSearchParams({ language: document.documentElement.lang, ...query });
  const response = await fetch(`../faq/articles${path}?${search}`, { signal: AbortSignal.timeout(PATIENCE_MS) });
  const answer = await response.json();
  if (!response.ok) throw new Failure({ text: answer.detail }, response.status);
  return answer;
}

/** @param {string} outline @param {string} label @param {() => void} onclick */
const bar = (outline, label, onclick) =>
  el("button", { type: "button", class: "help-bar", onclick }, icon(outline), label);

/**
 * Puts a way to the articles above the conversation, if the public may read any.
 * @param {HTMLElement} conversation @param {() => void} onReturn
 */
export async function addArticles(conversation, onReturn) {
  const first = await get("", { limit: "1" }).catch(() => undefined);
  if (!first?.items.length) return;

  const label = t("articles-search");
  const field = el("input", { type: "search", maxlength: "200", "aria-label": label, placeholder: label });
  const status = el("p", { class: "notice", role: "status" });
  const list = el("ul");
  const more = el("button", { type: "button", class: "help-bar", hidden: true }, t("articles-more"));
  const browser = el("div", { class: "help-list" }, field, list, more);
  const reader = el("article", { tabindex: "0", dir: "auto" });
  const entrance = bar(BOOK, t("articles-open"), () => (show(browser), field.focus(), search()));
  const toChat = bar(BACK, t("articles-to-chat"), () => (show(conversation), onReturn()));
  const toList = bar(BACK, t("articles-all"), () => (show(browser), (opener ?? field).focus()));
  const panel = el("main", { hidden: true }, toChat, toList, status, browser, reader);
  /** @type {HTMLElement | undefined} */
  let opener;
  let latest = 0, timer = 0;

  /** @param {HTMLElement} view */
  function show(view) {
    latest++;
    status.textContent = "";
    for (const each of [conversation, browser, reader]) each.hidden = each !== view;
    panel.hidden = view === conversation;
    toList.hidden = view !== reader;
    toChat.hidden = view === reader;
  }

  /** Only the latest request is drawn. @template T @param {Promise<T>} request @param {(answer: T) => void} draw */
  function load(request, draw) {
    const own = ++latest;
    request.then(
      (answer) => own === latest && draw(answer),
      (error) => own === latest && (status.textContent = failureOf(error).message),
    );
  }

  /** @param {Card} card */
  function row({ id, title, excerpt, language }) {
    const button = el("button", { type: "button", onclick: read }, el("b", {}, title), el("span", {}, excerpt));
    function read() {
      clearTimeout(timer);
      load(get(`/${id}`), (/** @type {Card & { blocks: Block[] }} */ article) => {
        opener = button;
        reader.lang = language ?? document.documentElement.lang;
        reader.replaceChildren(el("h2", {}, article.title), ...article.blocks.map(blockView));
        show(reader);
        reader.scrollTo(0, 0);
        reader.focus();
      });
    }
    return el("li", { lang: language ?? undefined }, button);
  }

  /** @param {string} [cursor] */
  function search(cursor) {
    load(get("", { search: field.value.trim(), ...cursor && { cursor } }), ({ items, next_cursor }) => {
      if (!cursor) list.replaceChildren();
      list.append(...items.map(row));
      status.textContent = list.firstChild ? "" : t("articles-none");
      more.hidden = !next_cursor;
      more.onclick = () => search(next_cursor);
    });
  }

  field.addEventListener("input", () => {
    clearTimeout(timer);
    timer = self.setTimeout(() => search(), PAUSE_MS);
  });
  conversation.prepend(entrance);
  conversation.after(panel);
}
