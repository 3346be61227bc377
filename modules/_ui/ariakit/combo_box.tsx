import { Combobox, ComboboxItem, ComboboxPopover, ComboboxProvider } from "@ariakit/react";
import { type ReactNode, useState } from "react";
import { useField } from "../controls.tsx";
import { Icon } from "../icon.tsx";
import { matching, named } from "../matching.ts";
import type { ComboBoxProps } from "../popups.tsx";
import { useTexts } from "../texts.ts";
import { POPUP } from "./popup.ts";

export default function AriakitComboBox({ options, allowCustom, ...field }: ComboBoxProps): ReactNode {
  const t = useTexts();
  const { attributes: { value, ...attributes }, wrap } = useField(field);
  /** Unset while the box shows the chosen option. */
  const [typed, setTyped] = useState<string>();
  const chosen = options.find((option) => option.value === value)?.label ?? value;
  const found = matching(options, typed ?? "");
  const custom = allowCustom && typed?.trim() && !named(options, typed) ? typed.trim() : undefined;

  function choose(next: string | undefined): void {
    setTyped(undefined);
    if (next !== undefined && next !== value) field.onChange(next);
  }
  /** Leaving the box keeps what was typed, if that is a value. */
  function leave(): void {
    if (typed === undefined) return;
    const mayBeEmpty = allowCustom || options.some((option) => option.value === "");
    choose(typed.trim() ? named(options, typed)?.value ?? custom : mayBeEmpty ? "" : undefined);
  }
  const item = (next: string, content: ReactNode) => (
    <ComboboxItem
      key={next}
      className="option"
      focusOnHover
      hideOnClick
      onClick={() => choose(next)}
    >
      <span className="grow">{content}</span>
      {next === value && <Icon name="check" size={16} />}
    </ComboboxItem>
  );
  return wrap(
    <ComboboxProvider value={typed ?? chosen}>
      <Combobox
        {...attributes}
        autoSelect
        onChange={({ target }) => setTyped(target.value)}
        onFocus={({ target }) => typed === undefined && target.select()}
        onKeyDown={({ key }) => key === "Escape" && setTyped(undefined)}
        onBlur={({ relatedTarget }) => relatedTarget?.closest(".popup") || leave()}
      />
      <ComboboxPopover {...POPUP} sameWidth aria-label={field.label}>
        {found.map((option) => item(option.value, option.label))}
        {custom && item(custom, t("use-typed", { text: custom }))}
        {!custom && found.length === 0 && (
          <div className="option muted" role="option" aria-disabled="true">{t("no-matches")}</div>
        )}
      </ComboboxPopover>
    </ComboboxProvider>,
  );
}
