// The controls that are built on Ariakit. It is fetched when the first of them is drawn, so other pages do not carry it.
import { type ComponentType, lazy, type ReactNode, Suspense, useSyncExternalStore } from "react";
import { Button, type FieldProps, type Option, TextField } from "./controls.tsx";

const LoadedMenu = lazy(() => import("./ariakit/menu.tsx"));
const LoadedComboBox = lazy(() => import("./ariakit/combo_box.tsx"));
let Picker: ComponentType<PickRequest & { onAnswer(value?: string): void }> = lazy(() =>
  import("./ariakit/picker.tsx")
);

/** Lets the picker open within the key press that asks for it, so that the letters which follow are not lost. */
export function preloadPicker(): void {
  import("./ariakit/picker.tsx").then((loaded) => Picker = loaded.default, () => {});
}

/** One line of a menu. */
export interface MenuItem {
  label: string;
  icon?: string;
  /** Only shown; `useCommands` binds it. */
  shortcut?: string;
  danger?: boolean;
  disabled?: boolean;
  /** Makes it one of several choices, ticked if true. */
  checked?: boolean;
  /** Draws a line above it. */
  separated?: boolean;
  onSelect(): void;
}

/** What a menu takes. */
export interface MenuProps {
  label: string;
  /** The button then shows only this, unless `showLabel`. */
  icon?: string;
  showLabel?: boolean;
  small?: boolean;
  /** False entries are skipped. */
  items: (MenuItem | false | null | undefined)[];
}

/** A button that opens a list of actions. */
export function Menu(props: MenuProps): ReactNode {
  const { label, icon, showLabel, small } = props;
  const waiting = icon && !showLabel
    ? <Button disabled tone="ghost" {...{ icon, label, small }} />
    : <Button disabled {...{ icon, small }}>{label}</Button>;
  return (
    <Suspense fallback={waiting}>
      <LoadedMenu {...props} />
    </Suspense>
  );
}

/** What a combo box takes. */
export interface ComboBoxProps extends FieldProps<string> {
  options: Option[];
  placeholder?: string;
  /** Text that is no option's label is a value too. */
  allowCustom?: boolean;
  disabled?: boolean;
}

/** A drop-down list that is searched by typing. */
export function ComboBox(props: ComboBoxProps): ReactNode {
  const { options, allowCustom: _, value, ...field } = props;
  const shown = options.find((option) => option.value === value)?.label ?? value;
  return (
    <Suspense fallback={<TextField {...field} value={shown} disabled />}>
      <LoadedComboBox {...props} />
    </Suspense>
  );
}

/** One line of a picker. */
export interface PickOption extends Option {
  icon?: string;
  keys?: string;
  /** Its heading, until something is typed. */
  group?: string;
}

/** What to choose from. */
export interface PickRequest {
  title: string;
  options: PickOption[];
  /** What is typed may be chosen too. */
  allowCustom?: boolean;
}

let asked: { id: number; request: PickRequest; answer(value?: string): void } | undefined;
let asks = 0;
let redraw: (() => void) | undefined;

function pick(request: PickRequest): Promise<string | undefined> {
  asked?.answer();
  return new Promise((resolve) => {
    const answer = (value?: string) => {
      asked = undefined;
      redraw?.();
      // After the picker has left and given the focus back, so that the caller may move it.
      setTimeout(() => resolve(value));
    };
    asked = { id: ++asks, request, answer };
    redraw?.();
  });
}

/** Gives `pick`, which asks for one of some options by keyboard. It answers `undefined` if the viewer backs out. */
export function usePick(): (request: PickRequest) => Promise<string | undefined> {
  return pick;
}

function watch(listener: () => void): () => void {
  redraw = listener;
  return () => redraw = undefined;
}

/** Where pickers are drawn. The app mounts one. */
export function PickerHost(): ReactNode {
  const open = useSyncExternalStore(watch, () => asked);
  return <Suspense>{open && <Picker key={open.id} {...open.request} onAnswer={open.answer} />}</Suspense>;
}
