import type { Translate } from "../../../../bot/mod.ts";
import { useTexts } from "../../../_ui/mod.ts";
import en from "./thread.en.ftl" with { type: "text" };
import ru from "./thread.ru.ftl" with { type: "text" };

export const useThreadTexts = (): Translate => useTexts({ en, ru });
