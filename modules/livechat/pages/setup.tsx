import type { ReactNode } from "react";
import { Card, Link, Page, Secret, useTexts } from "../../_ui/mod.ts";
import en from "./setup.en.ftl" with { type: "text" };
import ru from "./setup.ru.ftl" with { type: "text" };

const SIGNING = `import { SignJWT } from "jose";

const token = await new SignJWT({ name: user.name, email: user.email })
  .setProtectedHeader({ alg: "HS256" })
  .setSubject(String(user.id))
  .setExpirationTime("1d")
  .sign(new TextEncoder().encode(process.env.LIVECHAT_SECRET));`;

export default function Setup(): ReactNode {
  const t = useTexts({ en, ru });
  const home = new URL("../livechat/", document.baseURI);
  const snippet = (more = "") => `<script src="${home}widget.js"${more} async></script>`;
  return (
    <Page
      title={t("title")}
      subtitle={t("subtitle")}
      actions={<Link href="/admin/settings?group=website_chat">{t("settings")}</Link>}
    >
      <div className="livechat-setup">
        <div className="livechat-steps">
          <Card title={t("embed")}>
            <p>{t("embed-how")}</p>
            <Secret value={snippet()} />
            <p className="muted small">{t("embed-options")}</p>
            <p className="muted small">{t("embed-policy", { origin: home.origin })}</p>
          </Card>
          <Card title={t("link")}>
            <p>{t("link-how")}</p>
            <Secret value={home.href} />
          </Card>
          <Card title={t("vouch")}>
            <p>{t("vouch-how")}</p>
            <Secret value={SIGNING} />
            <p>{t("vouch-pass")}</p>
            <Secret value={snippet(' data-token="TOKEN"')} />
            <p className="muted small">{t("vouch-later", { call: "SwitchboardChat.configure({ token })" })}</p>
          </Card>
        </div>
        <figure>
          <iframe src={`${home}?lang=${document.documentElement.lang}`} title={t("preview")} />
          <figcaption className="muted small">{t("preview-live")}</figcaption>
        </figure>
      </div>
    </Page>
  );
}
