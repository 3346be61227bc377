import type { Translate } from "../../../../bot/mod.ts";
import { useTexts } from "../../../_ui/mod.ts";
import en from "./mini.en.ftl" with { type: "text" };
import ru from "./mini.ru.ftl" with { type: "text" };

export const useMiniTexts = (): Translate => useTexts({ en, ru });
