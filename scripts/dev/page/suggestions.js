import { el } from "./dom.js";

const INLINE_PAUSE_MS = 250;

/** The list above the message box: the "/" menu, or the bot's results for "@bot query". */
export class Suggestions {
  node = el("div.suggestions", { role: "listbox", "aria-label": "Suggestions", hidden: true });
  #pane;
  #choices = [];
  #selected = -1;
  #timer;
  #request = 0;

  constructor(pane) {
    this.#pane = pane;
    // The message box keeps the focus while a choice is clicked.
    this.node.onmousedown = (event) => event.preventDefault();
  }

  close() {
    clearTimeout(this.#timer);
    this.#request++;
    this.#show([]);
  }

  /** Offers whatever fits the text typed so far. */
  offer(text) {
    this.close();
    const mention = `@${this.#pane.bot.username} `;
    if (/^\/\w*$/.test(text)) this.#offerCommands(text.slice(1));
    else if (text.startsWith(mention)) {
      this.#timer = setTimeout(() => this.#offerResults(text.slice(mention.length)), INLINE_PAUSE_MS);
    }
  }

  /** Returns whether the key was used. Enter picks only after an arrow key, so an unlisted command can be sent. */
  handleKey(key) {
    const count = this.#choices.length;
    if (this.node.hidden) return false;
    if (key === "Escape") this.close();
    else if (count === 0) return false;
    else if (key === "ArrowDown") this.#select((this.#selected + 1) % count);
    else if (key === "ArrowUp") this.#select(this.#selected <= 0 ? count - 1 : this.#selected - 1);
    else if (key === "Enter" && this.#selected >= 0) this.#choices[this.#selected].pick();
    else if (key === "Tab" && this.#choices[0].completion) {
      this.#pane.composer.fill(this.#choices[Math.max(this.#selected, 0)].completion);
    } else return false;
    return true;
  }

  #offerCommands(prefix) {
    const matching = this.#pane.chat.commands.filter(({ command }) => command.startsWith(prefix));
    const choices = matching.map(({ command, description }) => ({
      title: `/${command}`,
      detail: description,
      completion: `/${command} `,
      pick: () => {
        this.#pane.composer.fill("");
        this.#pane.sendCommand(`/${command}`);
      },
    }));
    this.#show(choices, prefix === "" ? "The bot lists no commands in this chat." : undefined);
  }

  async #offerResults(query) {
    const request = this.#request;
    this.#show([], "Asking the bot…");
    const answer = await this.#pane.act({ type: "inline", query });
    if (request !== this.#request) return;
    const choices = (answer?.results ?? []).map((result) => ({
      title: result.title ?? result.type,
      detail: result.description,
      pick: () => {
        this.#pane.composer.fill("");
        this.#pane.act({ type: "choose", result: result.id });
      },
    }));
    this.#show(choices, answer?.results ? "No results." : "The bot did not answer this inline query.");
  }

  #show(choices, whenEmpty) {
    this.#choices = choices;
    this.#selected = -1;
    this.node.hidden = choices.length === 0 && !whenEmpty;
    const options = choices.map(({ title, detail, pick }) =>
      el("div", { role: "option", onclick: pick }, el("b", {}, title), el("span", {}, detail))
    );
    this.node.replaceChildren(...options.length > 0 ? options : [el("p", {}, whenEmpty)]);
  }

  #select(index) {
    this.#selected = index;
    [...this.node.children].forEach((option, at) => option.setAttribute("aria-selected", at === index));
    this.node.children[index].scrollIntoView({ block: "nearest" });
  }
}
