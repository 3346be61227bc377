import { type ReactNode, useState } from "react";
import { Card, Page, Switch } from "../../../_ui/mod.ts";
import { canNotify, chime, isOn, turn } from "./alerts.ts";
import { useLiveTexts } from "./texts.ts";

export default function AlertsPage(): ReactNode {
  const t = useLiveTexts();
  const [sound, setSound] = useState(() => isOn("sound"));
  const [desktop, setDesktop] = useState(() => isOn("desktop"));
  const [refused, setRefused] = useState(false);

  function switchSound(on: boolean): void {
    turn("sound", on);
    setSound(isOn("sound"));
    if (on) chime();
  }

  async function switchDesktop(on: boolean): Promise<void> {
    if (on && "Notification" in globalThis) await Notification.requestPermission();
    turn("desktop", on);
    setDesktop(isOn("desktop"));
    setRefused(on && !canNotify());
  }

  return (
    <Page title={t("alerts")} subtitle={t("alerts-subtitle")}>
      <Card>
        <Switch label={t("sound")} hint={t("sound-hint")} checked={sound} onChange={switchSound} />
        <Switch label={t("desktop")} hint={t("desktop-hint")} checked={desktop} onChange={switchDesktop} />
        {refused && <p className="notice small" role="alert">{t("desktop-refused")}</p>}
        <p className="muted small">{t("alerts-note")}</p>
      </Card>
    </Page>
  );
}
