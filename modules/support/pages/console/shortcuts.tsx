import { type ReactNode, useEffect } from "react";
import { Dialog } from "../../../_ui/mod.ts";
import { Facts, useDeskTexts } from "./desk.tsx";

export interface Shortcut {
  key: string;
  label: string;
  run(): void;
}

/** On a layout without Latin letters, a key goes by its place on the keyboard. */
function keyOf({ key, code, shiftKey }: KeyboardEvent): string {
  if (code === "Slash" && ".,".includes(key)) return shiftKey ? "?" : "/";
  return /^[^ -~]$/.test(key) && code.startsWith("Key") ? code.slice(3).toLowerCase() : key;
}

/** Listens for single keys, except while someone types or a dialog is open. */
export function useShortcuts(shortcuts: Shortcut[]): void {
  useEffect(() => {
    function pressed(event: KeyboardEvent): void {
      const key = keyOf(event);
      const owners = key === "Enter" ? "a, button, input, select" : "input:not([type=checkbox]), textarea, select";
      if (event.ctrlKey || event.metaKey || event.altKey || document.querySelector("dialog[open]")) return;
      const shortcut = shortcuts.find((one) => one.key === key);
      if (!shortcut || (event.target as Element).closest(owners)) return;
      event.preventDefault();
      shortcut.run();
    }
    document.addEventListener("keydown", pressed);
    return () => document.removeEventListener("keydown", pressed);
  });
}

export function ShortcutHelp({ shortcuts, onClose }: { shortcuts: Shortcut[]; onClose(): void }): ReactNode {
  return (
    <Dialog title={useDeskTexts()("shortcuts")} onClose={onClose}>
      <Facts of={shortcuts.map(({ key, label }) => [label, <kbd key={key}>{key}</kbd>])} />
    </Dialog>
  );
}
