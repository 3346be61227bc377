// A shortcut is presses parted by spaces, each a key after its modifiers: "e", "g i", "mod+shift+enter".

const MODIFIERS = ["mod", "alt", "shift"];
const ALIASES: Record<string, string> = { " ": "space", esc: "escape" };
/** What a US keyboard has on the keys that are not letters: plain, then with Shift. */
const US_KEYS: Record<string, string> = {
  BracketLeft: "[{",
  BracketRight: "]}",
  Semicolon: ";:",
  Quote: "'\"",
  Comma: ",<",
  Period: ".>",
  Slash: "/?",
  Backquote: "`~",
  ...Object.fromEntries([...")!@#$%^&*("].map((shifted, digit) => [`Digit${digit}`, digit + shifted])),
};
const SIGNS: Record<string, string> = { enter: "↵", escape: "Esc", up: "↑", down: "↓", left: "←", right: "→" };

const nameOf = (key: string) => ALIASES[key] ?? key.replace(/^arrow/, "");

/** The presses of a shortcut, spelt as `pressOf` spells them. */
export function pressesOf(keys: string): string[] {
  return keys.toLowerCase().split(" ").map((press) => {
    const parts = press.split(/\+(?!$)/);
    return [...MODIFIERS.filter((name) => parts.includes(name)), nameOf(parts.at(-1)!)].join("+");
  });
}

type Pressed = Pick<KeyboardEvent, "key" | "code" | "ctrlKey" | "metaKey" | "altKey" | "shiftKey">;

/** A Latin layout is taken at its word. In any other, a key means what a US keyboard has in its place. */
export function pressOf({ key: typed, code, ctrlKey, metaKey, altKey, shiftKey }: Pressed): string {
  // Cyrillic layouts have the full stop and the comma where the slash is.
  const foreign = /[^ -~]/.test(typed) || (code === "Slash" && ".,".includes(typed));
  const placed = foreign ? /^Key(.)$/.exec(code)?.[1] ?? US_KEYS[code]?.[Number(shiftKey)] : undefined;
  const key = nameOf((placed ?? typed).toLowerCase());
  // Shift is part of a sign such as "?".
  const held = [ctrlKey || metaKey, altKey, shiftKey && /^[a-z]/.test(key)];
  return [...MODIFIERS.filter((_, at) => held[at]), key].join("+");
}

/** What is printed on the keys of each press. */
export function capsOf(keys: string): string[][] {
  const apple = /Mac|iPhone|iPad/.test(navigator.userAgent);
  const signs: Record<string, string> = { ...SIGNS, mod: apple ? "⌘" : "Ctrl", alt: apple ? "⌥" : "Alt" };
  return pressesOf(keys).map((press) =>
    press.split(/\+(?!$)/).map((key) => signs[key] ?? key.replace(/^./, (first) => first.toUpperCase()))
  );
}
