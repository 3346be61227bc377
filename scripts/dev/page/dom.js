/** Builds an element. String children become text nodes, so nothing a user or bot wrote is ever parsed as HTML. */
export function el(spec, properties = {}, ...children) {
  const [tag, ...classes] = spec.split(".");
  const node = document.createElement(tag);
  node.classList.add(...classes);
  for (const [name, value] of Object.entries(properties)) {
    if (value === undefined) continue;
    if (name.includes("-") || name === "role") node.setAttribute(name, value);
    else node[name] = value;
  }
  node.append(...children.flat().filter(Boolean));
  return node;
}

const ICONS = {
  send: "M4 12 3 4l18 8-18 8 1-8h8",
  attach: "m20 11-8 8a5 5 0 0 1-7-7l8-8a3.4 3.4 0 0 1 5 5l-8 8a1.6 1.6 0 0 1-2.3-2.3L15 7.5",
  reply: "M10 5 4 11l6 6M4 11h9a7 7 0 0 1 7 7",
  edit: "M4 20l1-4L16 5l3 3L8 19zM14 7l3 3",
  react: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M8 14a4.5 4.5 0 0 0 8 0M9 9.5v.5M15 9.5v.5",
  close: "M6 6l12 12M18 6 6 18",
  menu: "M4 7h16M4 12h16M4 17h16",
  person: "M12 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8M5 21a7 6 0 0 1 14 0",
  file: "M6 3h8l4 4v14H6zM14 3v4h4",
  theme: "M20 14A8 8 0 1 1 10 4a6.5 6.5 0 0 0 10 10",
  place: "M12 21s7-6.5 7-11a7 7 0 0 0-14 0c0 4.5 7 11 7 11M12 8a2 2 0 1 0 0 4 2 2 0 0 0 0-4",
  bill: "M3 6h18v12H3zM3 10h18M7 14.5h3",
  plus: "M12 5v14M5 12h14",
};

export function icon(name) {
  const namespace = "http://www.w3.org/2000/svg";
  const svg = document.createElementNS(namespace, "svg");
  svg.setAttribute("viewBox", "0 0 24 24");
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(namespace, "path")).setAttribute("d", ICONS[name]);
  return svg;
}

export function iconButton(name, label, onclick) {
  return el("button.icon", { type: "button", title: label, "aria-label": label, onclick }, icon(name));
}

/** The class that gives a user or chat its lasting colour. The first colour is kept for the bot. */
export const tint = ({ id, is_bot }) => `tint${is_bot ? 0 : 1 + Math.abs(id) % 4}`;

export function avatar(owner, name) {
  return el(`span.avatar.${tint(owner)}`, { "aria-hidden": "true" }, [...name][0]?.toUpperCase());
}

const drawnFrom = new WeakMap();

/** Redraws a node only when its data changed, which keeps focus and half-finished clicks alive. */
export function redraw(node, data, build) {
  const signature = JSON.stringify(data);
  if (drawnFrom.get(node) === signature) return;
  drawnFrom.set(node, signature);
  node.replaceChildren(...build().flat().filter(Boolean));
}
