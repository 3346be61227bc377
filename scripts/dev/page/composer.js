import { formatSize } from "./attachments.js";
import { ownAppButton } from "./app_link.js";
import { el, iconButton, redraw } from "./dom.js";
import { preview } from "./message.js";
import { link } from "./rich_text.js";
import { Suggestions } from "./suggestions.js";

/** The message box, with what goes with the next message (a reply, an edit, a file) and the bot's reply keyboard. */
export class Composer {
  #pane;
  #suggestions;
  #draft = {};
  #usedKeyboards = new Set();
  #context = el("div.context");
  #keyboard = el("div.keyboard");
  #input = el("textarea", { rows: 1, placeholder: "Message", "aria-label": "Message" });

  constructor(pane) {
    this.#pane = pane;
    this.#suggestions = new Suggestions(pane);
    const chooser = el("input", { type: "file", hidden: true });
    chooser.onchange = () => {
      this.#attach(chooser.files[0]);
      chooser.value = "";
    };
    this.#input.oninput = () => this.#suggestions.offer(this.#input.value);
    this.#input.onblur = () => this.#suggestions.close();
    this.#input.onkeydown = (event) => this.#onKey(event);
    this.#input.onpaste = (event) => this.#attach(event.clipboardData.files[0]);
    const box = el(
      "div.box",
      {},
      iconButton("menu", "Commands", () => this.fill("/")),
      this.#input,
      chooser,
      iconButton("attach", "Attach a photo or file", () => chooser.click()),
      iconButton("send", "Send", () => this.#submit()),
    );
    this.node = el("footer.composer", {}, this.#suggestions.node, this.#context, box, this.#keyboard);
  }

  fill(text) {
    this.#input.value = text;
    this.#input.focus();
    this.#suggestions.offer(text);
  }

  replyTo(message) {
    const { file } = this.#draft;
    this.reset();
    this.#setDraft({ file, replyTo: message });
    this.#input.focus();
  }

  edit(message) {
    this.#setDraft({ editing: message });
    this.fill(message.text ?? message.caption ?? "");
  }

  reset() {
    if (this.#draft.editing) this.#input.value = "";
    this.#setDraft({});
    this.#suggestions.close();
  }

  renderKeyboard() {
    const { keyboard } = this.#pane.chat;
    const key = `${this.#pane.userId}:${keyboard?.serial}`;
    const rows = keyboard && !this.#usedKeyboards.has(key) ? keyboard.rows : [];
    const renderButton = (button) => {
      if (button.web_app) return ownAppButton(button, this.#pane.userId) ?? link(button.web_app.url, button.text);
      const onclick = () => {
        if (keyboard.oneTime) this.#usedKeyboards.add(key);
        this.renderKeyboard();
        if (button.request_contact) return this.#pane.act({ type: "contact" });
        if (Object.keys(button).some((field) => field.startsWith("request_"))) {
          return this.#pane.toast("The dev chat can share a contact, but not what this button asks for.");
        }
        this.#pane.act({ type: "send", text: button.text });
      };
      return el("button", { onclick }, button.text);
    };
    redraw(this.#keyboard, [key, rows], () => rows.map((row) => el("div.buttons", {}, row.map(renderButton))));
  }

  #attach(file) {
    if (!file) return;
    const limit = this.#pane.maxFileBytes;
    if (file.size > limit) return this.#pane.toast(`${file.name} is over ${formatSize(limit)}. Choose a smaller file.`);
    this.#setDraft({ replyTo: this.#draft.replyTo, file });
    this.#input.focus();
  }

  #setDraft(draft) {
    this.#draft = draft;
    const { replyTo, editing, file } = draft;
    const parts = [
      replyTo && preview(replyTo, `Reply to ${replyTo.from?.first_name ?? "message"}`),
      editing && preview(editing, "Edit message"),
      file && preview({}, file.name, formatSize(file.size)),
    ].filter(Boolean).map((part) => el("div.quote", {}, part));
    if (parts.length > 0) parts.push(iconButton("close", "Cancel", () => this.reset()));
    this.#context.replaceChildren(...parts);
  }

  #onKey(event) {
    if (event.isComposing) return;
    if (this.#suggestions.handleKey(event.key)) return event.preventDefault();
    if (event.key === "Escape") this.reset();
    if (event.key === "Enter" && !event.shiftKey) {
      event.preventDefault();
      this.#submit();
    }
  }

  async #submit() {
    const text = this.#input.value.trim();
    const draft = this.#draft;
    if (!text && !draft.file) return;
    this.#setDraft({});
    this.fill("");
    const action = draft.editing
      ? { type: "edit", message: draft.editing.message_id, text }
      : { type: "send", text, replyTo: draft.replyTo?.message_id };
    if (await this.#pane.act(action, draft.file)) return;
    // A refused message goes back into the box, ahead of anything typed since.
    this.#input.value = text + this.#input.value;
    this.#setDraft(draft);
  }
}
