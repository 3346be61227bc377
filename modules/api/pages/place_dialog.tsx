import { type ReactNode, useState } from "react";
import { Dialog, Form, TextField, useTexts } from "../../_ui/mod.ts";
import en from "./groups.en.ftl" with { type: "text" };
import ru from "./groups.ru.ftl" with { type: "text" };

const IDS = { group: /^-[1-9]\d{0,14}$/, topic: /^[1-9]\d{0,8}$/ };

interface Props {
  kind: keyof typeof IDS;
  busy?: boolean;
  error?: string;
  onSubmit(id: number): void;
  onClose(): void;
}

/** Asks for the id of a group or topic that the bot has not met. */
export function PlaceDialog({ kind, busy, error, onSubmit, onClose }: Props): ReactNode {
  const t = useTexts({ en, ru });
  const [typed, setTyped] = useState("");
  const [tried, setTried] = useState(false);
  const fits = IDS[kind].test(typed.trim());
  return (
    <Dialog title={t(`add-${kind}`)} onClose={onClose}>
      <Form
        submit={t("continue")}
        busy={busy}
        error={tried && !fits ? t(`${kind}-id-wrong`) : error}
        onCancel={onClose}
        onSubmit={() => fits ? onSubmit(Number(typed)) : setTried(true)}
      >
        <TextField label={t(`${kind}-id`)} hint={t(`${kind}-id-hint`)} value={typed} onChange={setTyped} />
      </Form>
    </Dialog>
  );
}
