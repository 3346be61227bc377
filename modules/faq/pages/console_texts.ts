import type { Translate } from "../../../bot/mod.ts";
import { useTexts } from "../../_ui/mod.ts";
import en from "./console.en.ftl" with { type: "text" };
import ru from "./console.ru.ftl" with { type: "text" };

export const useConsoleTexts = (): Translate => useTexts({ en, ru });
