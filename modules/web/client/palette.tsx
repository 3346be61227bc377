import { type ReactNode, useEffect, useState } from "react";
import {
  type Command,
  currentCommands,
  Dialog,
  preloadPicker,
  Shortcut,
  useCommands,
  useLocation,
  usePick,
} from "../../_ui/mod.ts";
import { useFrameTexts } from "./frame_texts.ts";
import type { PageInfo } from "./pages.tsx";

/** The letter that follows "g". */
const LETTERS: Record<string, string> = {
  "/admin": "o",
  "/admin/inbox": "i",
  "/admin/projects": "p",
  "/admin/macros": "m",
  "/admin/rules": "r",
  "/admin/broadcasts": "b",
  "/admin/team": "t",
  "/admin/users": "u",
  "/admin/settings": "s",
  "/admin/audit": "a",
};

/** Binds the keys that work on every page. `sheet` is the list of shortcuts, while it is open. */
export function usePalette(pages: PageInfo[]): { openPalette(): void; showShortcuts(): void; sheet: ReactNode } {
  const t = useFrameTexts();
  const pick = usePick();
  const [, navigate] = useLocation();
  const [listed, setListed] = useState<Command[]>();
  useEffect(preloadPicker, []);

  function commands(): Command[] {
    const rank = ({ group = "" }: Command) => [t("go-to"), t("anywhere")].indexOf(group);
    return currentCommands().toSorted((a, b) => rank(a) - rank(b))
      .map((command) => ({ ...command, group: command.group ?? t("on-this-page") }));
  }
  async function openPalette(): Promise<void> {
    const options = commands().filter(({ id }) => id !== "palette").map((each) => ({ ...each, value: each.id }));
    const chosen = await pick({ title: t("palette"), options });
    // The page may have been drawn again meanwhile.
    currentCommands().find(({ id }) => id === chosen)?.run();
  }
  const showShortcuts = () => setListed(commands().filter(({ keys }) => keys));
  useCommands([
    ...pages.filter(({ path }) => !/[:*]/.test(path)).map(({ id, path, title, icon }) => ({
      id: `go-${id}`,
      label: title,
      icon: icon ?? "file",
      keys: LETTERS[path] && `g ${LETTERS[path]}`,
      group: t("go-to"),
      run: () => navigate(path),
    })),
    { id: "palette", label: t("palette"), keys: "mod+k", group: t("anywhere"), run: openPalette },
    { id: "shortcuts", label: t("shortcuts"), icon: "keyboard", keys: "?", group: t("anywhere"), run: showShortcuts },
  ]);
  return {
    openPalette,
    showShortcuts,
    sheet: listed && <Sheet commands={listed} close={() => setListed(undefined)} />,
  };
}

function Sheet({ commands, close }: { commands: Command[]; close(): void }): ReactNode {
  const t = useFrameTexts();
  return (
    <Dialog wide title={t("shortcuts")} onClose={close}>
      <div className="shortcut-sheet" role="group" aria-label={t("shortcuts")} tabIndex={0}>
        {[...new Set(commands.map(({ group }) => group))].map((name) => (
          <section key={name}>
            <h3>{name}</h3>
            <dl>
              {commands.filter(({ group }) => group === name).map(({ id, label, keys }) => (
                <div key={id}>
                  <dt>{label}</dt>
                  <dd>
                    <Shortcut keys={keys!} />
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
      <p className="muted small">{t("shortcuts-hint")}</p>
    </Dialog>
  );
}
