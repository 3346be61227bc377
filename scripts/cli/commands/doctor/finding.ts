/** One line of the doctor's report. Only a fault makes the bot unhealthy. */
export interface Finding {
  level: "ok" | "note" | "FAIL";
  subject: string;
  text: string;
  fix?: string;
}

export const ok = (subject: string, text: string): Finding => ({ level: "ok", subject, text });
export const note = (subject: string, text: string, fix?: string): Finding => ({ level: "note", subject, text, fix });
export const fault = (subject: string, text: string, fix?: string): Finding => ({ level: "FAIL", subject, text, fix });
