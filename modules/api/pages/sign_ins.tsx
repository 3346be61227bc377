import type { ReactNode } from "react";
import { Card, Empty, Page, useSession } from "../../_ui/mod.ts";
import { SignInList, useSignInTexts } from "./sign_in_list.tsx";

export default function SignIns(): ReactNode {
  const t = useSignInTexts();
  const { me } = useSession();
  return (
    <Page title={t("title")} subtitle={t("about")}>
      <Card>
        <SignInList userId={me.id} empty={<Empty icon="monitor" title={t("none")} text={t("none-text")} />} />
      </Card>
    </Page>
  );
}
