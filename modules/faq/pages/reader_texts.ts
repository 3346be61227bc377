import type { Translate } from "../../../bot/mod.ts";
import { useTexts } from "../../_ui/mod.ts";
import en from "./reader.en.ftl" with { type: "text" };
import ru from "./reader.ru.ftl" with { type: "text" };

export const useReaderTexts = (): Translate => useTexts({ en, ru });
