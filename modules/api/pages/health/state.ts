import { type Fetched, useGet, useTexts } from "../../../_ui/mod.ts";
import type { Health } from "../../routes/health.ts";
import en from "./health.en.ftl" with { type: "text" };
import ru from "./health.ru.ftl" with { type: "text" };

export const useHealthTexts = () => useTexts({ en, ru });
export const useHealth = (): Fetched<Health> => useGet("/health/reasons");
