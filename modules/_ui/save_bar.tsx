import { type ReactNode, useEffect, useState } from "react";
import { useCommands } from "./commands.ts";
import { Button, Form } from "./controls.tsx";
import { Dialog } from "./dialog.tsx";
import { useTexts } from "./texts.ts";

/** Set while a page has unsaved changes. */
let unsaved: { page: URL; ask(leave: () => void): void } | undefined;

/** The browser's Back cannot be refused, so it is undone. Call this before the router listens, so that it hears nothing. */
export function guardHistory(): void {
  addEventListener("popstate", (event) => {
    if (!unsaved || location.pathname === unsaved.page.pathname) return;
    event.stopImmediatePropagation();
    history.pushState(null, "", unsaved.page);
    unsaved.ask(() => history.back());
  });
}

/** The router's `aroundNav`. A change of the query alone keeps the page, so nothing is lost by it. */
export function guardNavigation<Options>(
  navigate: (to: string, options?: Options) => void,
  to: string,
  options?: Options,
): void {
  const stays = to.startsWith("?") || new URL(to, location.href).pathname === location.pathname;
  if (unsaved && !stays) unsaved.ask(() => navigate(to, options));
  else navigate(to, options);
}

/** What a save bar takes. */
export interface SaveBarProps {
  dirty: boolean;
  busy?: boolean;
  onSave(): void;
  onDiscard(): void;
}

/** Shows while a page has unsaved changes, and asks before the viewer leaves them. Put it last in the page. */
export function SaveBar(props: SaveBarProps): ReactNode {
  return props.dirty && <UnsavedChanges {...props} />;
}

function UnsavedChanges({ busy, onSave, onDiscard }: SaveBarProps): ReactNode {
  const t = useTexts();
  const [leave, setLeave] = useState<() => void>();
  useCommands([{ id: "save", label: t("save"), keys: "mod+s", run: () => busy || onSave() }]);
  useEffect(() => {
    const warn = (event: Event) => event.preventDefault();
    const release = () => (unsaved = undefined, removeEventListener("beforeunload", warn));
    unsaved = { page: new URL(location.href), ask: (go) => setLeave(() => () => (release(), go())) };
    addEventListener("beforeunload", warn);
    return release;
  }, []);
  const stay = () => setLeave(undefined);
  return (
    <div className="save-bar" role="region" aria-label={t("unsaved")}>
      <strong className="grow">{t("unsaved")}</strong>
      <Button onClick={onDiscard}>{t("discard")}</Button>
      <Button tone="primary" busy={busy} onClick={onSave}>{t("save")}</Button>
      {leave && (
        <Dialog title={t("leave-title")} onClose={stay}>
          <Form submit={t("leave")} tone="danger" onCancel={stay} onSubmit={() => (onDiscard(), leave())}>
            <p>{t("leave-text")}</p>
          </Form>
        </Dialog>
      )}
    </div>
  );
}
