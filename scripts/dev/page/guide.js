import { appLink } from "./app_link.js";
import { el, redraw } from "./dom.js";

/** The demo's things to try. `choose` is given the tip that was picked. */
export function renderGuide(node, { tips, users }, choose) {
  node.hidden = tips.length === 0;
  redraw(node.querySelector("ol"), tips, () =>
    tips.map((tip) => {
      const label = [el("b", {}, tip.text), el("small", {}, `as ${users.find(({ id }) => id === tip.as).first_name}`)];
      const control = tip.open ? appLink(tip.open, tip.as, label) : el("button", { onclick: () => choose(tip) }, label);
      return el("li", {}, control);
    }));
}
