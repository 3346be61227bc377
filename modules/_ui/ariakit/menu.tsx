import { Menu, MenuButton, MenuItem, MenuProvider, MenuSeparator } from "@ariakit/react";
import { Fragment, type ReactNode } from "react";
import { Button } from "../controls.tsx";
import { Icon } from "../icon.tsx";
import type { MenuProps } from "../popups.tsx";
import { Shortcut } from "../shortcut.tsx";
import { POPUP } from "./popup.ts";

export default function AriakitMenu({ label, icon, showLabel, small, items }: MenuProps): ReactNode {
  const bare = icon && !showLabel;
  return (
    <MenuProvider placement={bare ? "bottom-end" : "bottom-start"}>
      {bare
        ? <MenuButton render={<Button tone="ghost" {...{ icon, label, small }} />} />
        : (
          <MenuButton render={<Button {...{ icon, small }} />}>
            {label}
            <Icon name="down" size={14} />
          </MenuButton>
        )}
      <Menu {...POPUP} aria-label={label}>
        {items.filter((item) => !!item).map((item, at) => (
          <Fragment key={at}>
            {item.separated && at > 0 && <MenuSeparator />}
            <MenuItem
              className={item.danger ? "option text-danger" : "option"}
              role={item.checked === undefined ? "menuitem" : "menuitemradio"}
              aria-checked={item.checked}
              disabled={item.disabled}
              // After the menu has given the focus back, so that a dialog returns it to the button in turn.
              onClick={() => setTimeout(item.onSelect)}
            >
              {item.icon && <Icon name={item.icon} size={16} />}
              <span className="grow">{item.label}</span>
              {item.checked && <Icon name="check" size={16} />}
              {item.shortcut && (
                <span aria-hidden="true">
                  <Shortcut keys={item.shortcut} />
                </span>
              )}
            </MenuItem>
          </Fragment>
        ))}
      </Menu>
    </MenuProvider>
  );
}
