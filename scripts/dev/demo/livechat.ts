import { type DemoPart, MINUTE } from "./part.ts";

/** A visitor of the sample site, who is waiting for an answer to a second question. */
export const livechat: DemoPart = {
  scenes({ owner, call, request }) {
    const headers = { authorization: `Bearer ${crypto.randomUUID()}` };
    let ticket = 0;
    async function write(text: string) {
      const body = JSON.stringify({ id: crypto.randomUUID(), text, name: "Website visitor" });
      const response = await request("/livechat/messages", { method: "POST", headers, body });
      if (!response.ok) throw new Error(`the website chat answered ${response.status}: ${await response.text()}`);
      ({ ticket } = await response.json());
    }
    const answer = "Yes, for 14 days, and it needs no card.";
    return [
      { ago: 14 * MINUTE, play: () => write("Hello! Can I try the team plan before paying?") },
      { ago: 11 * MINUTE, play: () => call(owner, `POST /tickets/${ticket}/reply`, { message: answer }) },
      { ago: 9 * MINUTE, play: () => write("Great. Do our files stay when the trial ends?") },
    ];
  },
  tips: ({ owner }) => [{ text: "Put the chat on a website", as: owner, open: "/app/admin/livechat" }],
};
