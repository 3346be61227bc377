// @ts-check
/** @import { Config, NewMessage } from "../protocol.ts" */
import { CROSS, el, icon } from "./common.js";
import { fileLabel } from "./files.js";
import { save, state } from "./host.js";
import { sizeOf, t } from "./texts.js";

const CLIP =
  "m20 11.5-8.2 8.2a5.2 5.2 0 0 1-7.4-7.4l8.3-8.2a3.5 3.5 0 0 1 4.9 4.9l-8.2 8.2a1.7 1.7 0 0 1-2.5-2.4l7.6-7.6";
const ARROW = "M12 19V5M5 12l7-7 7 7";
const MAX_FILES = 10;

/** @param {string} label @param {string} outline @param {() => void} onclick */
export const iconButton = (label, outline, onclick) =>
  el("button", { type: "button", class: "icon", "aria-label": label, title: label, onclick }, icon(outline));

/**
 * @param {Config} config
 * @param {(message: Omit<NewMessage, "id">, file?: File) => void} send
 * @param {(text: string) => void} complain
 */
export function composer({ askName, askEmail, limits }, send, complain) {
  /** @type {File[]} */
  let files = [];
  const field = el("textarea", { rows: "1", dir: "auto", placeholder: t("write"), "aria-label": t("message") });
  const picker = el("input", { type: "file", multiple: true, hidden: true });
  const tray = el("div", { class: "tray" });
  const submit = el(
    "button",
    { type: "button", class: "icon send", "aria-label": t("send"), onclick: finish },
    icon(ARROW),
  );
  const details = el("div", { class: "details" });
  const [name, email] = [detail("name", askName, "64"), detail("email", askEmail, "254")];
  const clip = limits.file > 0 && iconButton(t("attach"), CLIP, () => picker.click());
  const node = el("form", {}, details, el("div", { class: "box" }, tray, field, clip, submit), picker);

  /** @param {string} kind @param {Config["askName"]} ask @param {string} maxlength */
  function detail(kind, ask, maxlength) {
    if (ask === "off" || state.token) return undefined;
    const required = ask === "required";
    const input = el("input", { type: kind === "email" ? kind : "text", autocomplete: kind, required, maxlength });
    details.append(el("label", {}, required ? t(kind) : t("optional", { label: t(kind) }), input));
    return input;
  }

  function fit() {
    field.style.height = "auto";
    if (field.scrollHeight) field.style.height = `${field.scrollHeight}px`;
    submit.classList.toggle("idle", !field.value.trim() && files.length === 0);
  }

  /** @param {File[]} chosen */
  function hold(chosen) {
    files = chosen;
    tray.replaceChildren(...files.map((file, index) => {
      const remove = () => hold(files.toSpliced(index, 1));
      const button = iconButton(t("remove", { name: file.name }), CROSS, remove);
      return el("div", { class: "file" }, ...fileLabel(file.name, file.size), button);
    }));
    fit();
    field.focus();
  }

  /** @param {Iterable<File>} offered */
  function attach(offered) {
    complain("");
    for (const file of offered) {
      if (limits.file === 0) complain(t("no-files"));
      else if (file.size === 0) complain(t("empty-file", { name: file.name }));
      else if (file.size > limits.file) complain(t("too-large", { name: file.name, limit: sizeOf(limits.file) }));
      else if (files.length === MAX_FILES) complain(t("too-many", { limit: MAX_FILES }));
      else hold([...files, file]);
    }
  }

  /** @param {string} text */
  function write(text) {
    field.value = text;
    save({ draft: text });
    fit();
  }

  function finish() {
    const text = field.value.trim();
    if (!text && files.length === 0) return field.focus();
    if (text.length > limits.text) return complain(t("too-long", { length: text.length, limit: limits.text }));
    if (!details.hidden && !node.reportValidity()) return;
    complain("");
    const about = { name: name?.value.trim() || undefined, email: email?.value.trim() || undefined };
    send({ ...about, text }, files[0]);
    for (const file of files.slice(1)) send({ ...about, text: "" }, file);
    write("");
    hold([]);
  }

  field.value = state.saved.draft ?? "";
  fit();
  field.addEventListener("input", () => {
    save({ draft: field.value });
    fit();
  });
  node.addEventListener("submit", (event) => event.preventDefault());
  node.addEventListener("keydown", (event) => {
    // Safari ends a composition before the Enter that confirms it, which only its code gives away.
    if (event.key !== "Enter" || event.shiftKey || event.isComposing || event.keyCode === 229) return;
    if (event.target instanceof HTMLButtonElement) return;
    event.preventDefault();
    if (event.target === name && email && !email.value) email.focus();
    else finish();
  });
  picker.addEventListener("change", () => {
    attach(picker.files ?? []);
    picker.value = "";
  });
  document.addEventListener("paste", (event) => {
    // Office programs put a picture of the copied text beside the text.
    if (!event.clipboardData?.files.length || event.clipboardData.types.includes("text/rtf")) return;
    event.preventDefault();
    attach(event.clipboardData.files);
  });
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      node.classList.toggle("dropping", type === "dragover");
      if (type === "drop") attach(event.dataTransfer.files);
    });
  }

  return {
    node,
    focus() {
      fit();
      field.focus();
    },
    /** @param {boolean} wanted */
    askDetails: (wanted) => void (details.hidden = !wanted),
    /** Puts words back, before whatever has been typed since. @param {string} text @param {File} [file] */
    restore(text, file) {
      write([text, field.value].filter(Boolean).join("\n"));
      if (file) hold([...files, file]);
    },
  };
}
