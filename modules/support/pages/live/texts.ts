import { useTexts } from "../../../_ui/mod.ts";
import en from "./live.en.ftl" with { type: "text" };
import ru from "./live.ru.ftl" with { type: "text" };

export const useLiveTexts = () => useTexts({ en, ru });
