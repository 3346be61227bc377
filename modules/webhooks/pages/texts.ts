import type * as z from "zod";
import type { Translate } from "../../../bot/mod.ts";
import { useTexts } from "../../_ui/mod.ts";
import type { endpointOutput } from "../views.ts";
import en from "./webhooks.en.ftl" with { type: "text" };
import ru from "./webhooks.ru.ftl" with { type: "text" };

export type Webhook = z.infer<typeof endpointOutput>;

export const useWebhookTexts = (): Translate => useTexts({ en, ru });

export const nameOf = ({ label, url }: Webhook): string => label || new URL(url).host;

/** An event's name and its description, in the viewer's words. */
export function useEventWords(): (id: string) => { name: string; about?: string } {
  const t = useWebhookTexts();
  const words = (key: string) => t(key) === key ? undefined : t(key);
  return (id) => {
    const key = id.replace(".", "-");
    return { name: words(`event-${key}`) ?? id, about: words(`about-${key}`) };
  };
}
