import {
  Combobox,
  ComboboxGroup,
  ComboboxGroupLabel,
  ComboboxItem,
  ComboboxList,
  useComboboxStore,
  useStoreState,
} from "@ariakit/react";
import { type KeyboardEvent, type ReactNode, useEffect, useId, useState } from "react";
import { Button } from "../controls.tsx";
import { useModal } from "../dialog.tsx";
import { Icon } from "../icon.tsx";
import { matching, named } from "../matching.ts";
import type { PickOption, PickRequest } from "../popups.tsx";
import { Shortcut } from "../shortcut.tsx";
import { useTexts } from "../texts.ts";

export default function Picker(
  { title, options, allowCustom, onAnswer }: PickRequest & { onAnswer(value?: string): void },
): ReactNode {
  const t = useTexts();
  const id = useId();
  const modal = useModal(onAnswer, "input");
  const [typed, setTyped] = useState("");
  const store = useComboboxStore({ open: true, includesBaseElement: false, focusLoop: true });
  const text = typed.trim();
  const found: PickOption[] = matching(options, text);
  if (allowCustom && text && !named(options, text)) found.push({ value: text, label: t("use-typed", { text }) });
  const groups = [...new Set(found.map(({ group }) => text ? undefined : group))]
    .map((name) => ({ name, members: found.filter(({ group }) => text || group === name) }));
  const idOf = (option: PickOption) => `${id}-${encodeURIComponent(option.value)}`;
  const activeId = useStoreState(store, "activeId");
  useEffect(() => store.setActiveId(found[0] && idOf(found[0])), [text]);

  // Enter is answered from this render's options, so that it is right however fast it follows the typing.
  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing || !["Enter", "Escape"].includes(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    const active = found.find((option) => idOf(option) === activeId) ?? found[0];
    if (event.key === "Escape") onAnswer();
    else if (active) onAnswer(active.value);
  }
  return (
    <dialog
      {...modal}
      className="dialog picker"
      aria-label={title}
      onClick={({ target, currentTarget }) => target === currentTarget && onAnswer()}
    >
      <div className="picker-search">
        <Icon name="search" />
        <Combobox
          store={store}
          aria-label={title}
          placeholder={title}
          onChange={({ target }) => setTyped(target.value)}
          onKeyDownCapture={onKeyDown}
        />
        <Button small tone="ghost" icon="close" label={t("close")} onClick={() => onAnswer()} />
      </div>
      <ComboboxList store={store} className="picker-list" aria-label={title}>
        {groups.map(({ name, members }) => (
          <ComboboxGroup key={name ?? ""}>
            {name && <ComboboxGroupLabel className="option-group">{name}</ComboboxGroupLabel>}
            {members.map((option) => (
              <ComboboxItem
                key={option.value}
                id={idOf(option)}
                className="option"
                focusOnHover
                blurOnHoverEnd={false}
                onClick={() => onAnswer(option.value)}
              >
                {option.icon && <Icon name={option.icon} size={16} />}
                <span className="grow">{option.label}</span>
                {option.keys && (
                  <span aria-hidden="true">
                    <Shortcut keys={option.keys} />
                  </span>
                )}
              </ComboboxItem>
            ))}
          </ComboboxGroup>
        ))}
        {found.length === 0 && <div className="option muted" role="option" aria-disabled="true">{t("no-matches")}</div>}
      </ComboboxList>
    </dialog>
  );
}
