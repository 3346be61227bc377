// Made-up conversations for a made-up notes app.
export interface Story {
  project: "general" | "billing" | "bugs" | "feedback";
  /** Customer and staff in turn, the customer first. */
  talk: string[];
  /** Closes the ticket, with this rating unless it is 0. */
  closed?: number;
  note?: string;
  tag?: string;
  priority?: "high";
  /** The customer's file. */
  file?: { name: string; text: string };
  /** Which of the demo's leads writes. Otherwise it is one of the crowd. */
  by?: "customer" | "russian";
  /** The ticket is assigned to the owner. */
  forOwner?: boolean;
  /** The note mentions the owner. */
  mentionsOwner?: boolean;
  snooze?: string;
  /** The staff's fields and note on the customer. */
  fields?: Record<string, string | number>;
  about?: string;
}

/** Oldest first, grouped by day. The last group is today's. */
export const DAYS: Story[][] = [
  [{
    project: "general",
    talk: ["How do I move my notes to a new phone?", "Sign in with the same email and they sync by themselves."],
    closed: 5,
  }],
  [{
    project: "billing",
    talk: ["I was charged twice, can I get a refund?", "Sorry about that. The second charge is on its way back."],
    note: "The payment was retried after a timeout. Refunded in full.",
    closed: 5,
  }, {
    project: "feedback",
    talk: ["A dark theme for the widget would be lovely", "Good idea. I have passed it to the design team."],
    tag: "idea",
    closed: 4,
  }],
  [{
    project: "bugs",
    talk: ["Search misses words with accents", "Which version are you on?", "4.2 on Android", "Fixed in 4.2.1."],
    by: "customer",
    tag: "android",
    closed: 4,
  }],
  [{
    project: "general",
    talk: ["Не приходит письмо для входа", "Отправили ещё раз. Проверьте, пожалуйста, папку «Спам»."],
    by: "russian",
    tag: "sign-in",
    closed: 5,
  }, {
    project: "billing",
    talk: ["Can the invoice show our VAT number?", "Yes: add it under Settings → Billing and download it again."],
    closed: 0,
  }, {
    project: "bugs",
    talk: ["Reminders ring an hour late", "That was a time zone fault on our side. It is fixed now."],
    closed: 3,
  }],
  [{
    project: "general",
    talk: ["Can I share a notebook with someone who has no account?", "Yes, with Share → Anyone with the link."],
    closed: 5,
  }],
  [],
  [{
    project: "billing",
    talk: ["Is there a student discount?", "There is: half price with a university email address."],
    closed: 5,
  }, {
    project: "bugs",
    talk: ["PDF export cuts off wide tables", "Landscape pages avoid it for now. A proper fix will take a while."],
    tag: "export",
    closed: 2,
  }],
  [{
    project: "general",
    talk: ["I deleted a notebook by mistake!", "It stays in the bin for 30 days. I have restored it for you."],
    priority: "high",
    closed: 5,
  }, {
    project: "feedback",
    talk: ["The new editor is so much faster, thank you", "That made our day. Thanks for writing!"],
    closed: 5,
  }, {
    project: "billing",
    talk: ["Please switch us to yearly billing", "Done. The rest of this month is credited."],
    closed: 4,
  }],
  [{
    project: "general",
    talk: ["Does the app work offline?", "Yes. Your changes sync once you are back online."],
    closed: 0,
  }],
  [{
    project: "feedback",
    talk: ["Could tags have colours?", "We are trying that out. Would you like to join the beta?"],
    tag: "idea",
  }, {
    project: "bugs",
    talk: ["Images vanish when I paste from Safari", "Does that happen in a private window too?"],
    tag: "ios",
  }],
  [{
    project: "billing",
    talk: ["My card expired and the plan was paused", "Add the new card and it resumes at once. Nothing is lost."],
    by: "customer",
    closed: 4,
  }],
  [{
    project: "general",
    talk: ["Как перенести заметки из другого приложения?", "Откройте «Настройки → Импорт». В каком они формате?"],
    by: "russian",
  }, {
    project: "general",
    talk: ["The calendar view starts on the wrong day", "Which region is your phone set to?", "Portugal"],
    note: "Reproduced with the pt-PT locale. The fix ships this week.",
    snooze: "4d",
  }],
  [{
    project: "billing",
    talk: ["We need a quote for 40 seats"],
    tag: "sales",
    forOwner: true,
    fields: { Company: "Harbour Architects", Seats: 40 },
  }, {
    project: "feedback",
    talk: ["Keyboard shortcuts for checklists, please"],
  }, {
    project: "general",
    talk: ["How do I turn on two-step sign-in?", "It is under Settings → Security. Keep the recovery codes safe."],
    tag: "sign-in",
  }],
  [{
    project: "billing",
    talk: ["I forgot to cancel the trial. Is a refund possible?"],
  }, {
    project: "general",
    talk: ["Can I change the email on my account?"],
  }, {
    project: "bugs",
    talk: [
      "Sync has been stuck at 99% since this morning",
      "Sorry about that. Could you send the log from Settings → Help?",
      "Here it is. I have a presentation tomorrow, so I am a bit worried.",
    ],
    file: { name: "sync-log.txt", text: "09:14 sync started\n09:15 upload failed: attachment too large\n" },
    by: "customer",
    fields: { Plan: "Pro, yearly", Device: "Pixel 9" },
    about: "With us since the beta. Likes short answers.",
    note: "One oversized video seems to block the queue. Alice, can the sync team look today?",
    mentionsOwner: true,
    tag: "sync",
    priority: "high",
  }],
];
