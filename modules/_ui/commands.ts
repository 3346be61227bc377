import { useEffect, useRef } from "react";
import { pressesOf, pressOf } from "./keys.ts";

/** Something that the viewer can do from the palette, and by its shortcut if it has one. */
export interface Command {
  id: string;
  label: string;
  /** Such as "e", "g i" or "mod+enter". `mod` is Ctrl, or ⌘ on a Mac. */
  keys?: string;
  /** Its heading in the palette and the sheet of shortcuts; "On this page" by default. */
  group?: string;
  icon?: string;
  run(): unknown;
}

type Commands = (Command | false | null | undefined)[];

/** How long "g" waits for its letter. */
const SEQUENCE_MS = 1500;
const TYPING = "textarea, select, [contenteditable], input:not([type=checkbox], [type=radio])";
const OWNS_KEYBOARD = "dialog, [role=menu], [role=listbox]";
const ACTIVATES = "a, button, input, summary";

/** Newest first, so that a page's shortcut wins over the frame's. */
let mounted: { current: Commands }[] = [];
let begun = { presses: "", at: 0 };

/** The commands of everything on the screen. */
export function currentCommands(): Command[] {
  const all = mounted.flatMap(({ current }) => current).filter((command) => !!command);
  return all.filter(({ id }, at) => all.findIndex((other) => other.id === id) === at);
}

function isForCommands(event: KeyboardEvent, press: string): boolean {
  const within = (selector: string) => event.target instanceof Element && event.target.closest(selector);
  if (event.defaultPrevented || event.isComposing || within(OWNS_KEYBOARD)) return false;
  if (press.startsWith("mod+")) return !event.getModifierState("AltGraph");
  return !within(TYPING) && !(["enter", "space"].includes(press) && within(ACTIVATES));
}

function onKeyDown(event: KeyboardEvent): void {
  // Autofill sends events that have no key.
  if (!event.key || ["Shift", "Control", "Alt", "Meta"].includes(event.key)) return;
  const press = pressOf(event);
  const presses = event.timeStamp - begun.at < SEQUENCE_MS && begun.presses ? `${begun.presses} ${press}` : press;
  begun = { presses: "", at: 0 };
  if (!isForCommands(event, press)) return;
  const bound = currentCommands().flatMap(({ keys, run }) => keys ? { keys: pressesOf(keys).join(" "), run } : []);
  const command = bound.find(({ keys }) => keys === presses);
  if (command) {
    event.preventDefault();
    command.run();
  } else if (bound.some(({ keys }) => keys.startsWith(`${presses} `))) begun = { presses, at: event.timeStamp };
}

/**
 * Binds shortcuts while the component is mounted, and lists the commands in the palette. Keys without `mod` do nothing
 * while the viewer types, and none do inside a dialog or menu. False entries are skipped.
 */
export function useCommands(commands: (Command | false | null | undefined)[]): void {
  const latest = useRef(commands);
  latest.current = commands;
  useEffect(() => {
    mounted = [latest, ...mounted];
    addEventListener("keydown", onKeyDown);
    return () => void (mounted = mounted.filter((other) => other !== latest));
  }, []);
}
