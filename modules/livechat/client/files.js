// @ts-check
/** @import { Message } from "../protocol.ts" */
import { el, icon } from "./common.js";
import { failureOf, request } from "./server.js";
import { sizeOf, t } from "./texts.js";

export const FILE = "M14 3H7a2 2 0 0 0-2 2v14a2 2 0 0 0 2 2h10a2 2 0 0 0 2-2V8zM14 3v5h5";

/** Never SVG, which could run a script at this origin if opened in a tab. */
const PICTURE = /^image\/(png|jpeg|gif|webp|avif)$/;

/** @param {string} name @param {number} [size] */
export function fileLabel(name, size) {
  return [icon(FILE), el("span", {}, el("b", {}, name), el("small", {}, size ? sizeOf(size) : ""))];
}

/**
 * A button that saves the file, or a picture, fetched once it is scrolled to.
 * @param {NonNullable<Message["file"]>} file
 * @param {(text: string) => void} complain
 */
export function fileView({ name, type = "", size, path }, complain) {
  const picture = PICTURE.test(type);
  /** @type {string | undefined} */
  let url;
  const address = async () =>
    url ??= URL.createObjectURL(
      new Blob([await (await request("GET", path)).blob()], { type: picture ? type : "application/octet-stream" }),
    );
  async function download() {
    button.setAttribute("aria-busy", "true");
    try {
      el("a", { href: await address(), download: name }).click();
    } catch (error) {
      complain(failureOf(error).message);
    }
    button.removeAttribute("aria-busy");
  }
  const attributes = { type: "button", class: "file", title: t("download", { name }), onclick: download };
  const button = el("button", attributes, ...fileLabel(name, size));
  if (!picture) return button;

  const watcher = new IntersectionObserver(async (entries) => {
    if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
    watcher.disconnect();
    try {
      const image = el("img", { src: await address(), alt: name });
      await image.decode();
      button.className = "picture";
      button.replaceChildren(image);
    } catch { /* It stays a file to save, and says why if that fails too. */ }
  });
  watcher.observe(button);
  return button;
}
