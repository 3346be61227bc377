import assert from "node:assert/strict";

export const statsStep = {
  async "a group's messages are counted, charted and exported"({ telegram, arrival, bot, key }) {
    const chat = telegram.group();
    const member = telegram.user({ id: 271, first_name: "Ada" });
    for (const text of ["one", "two", "/stats"]) await member.send(text, { chat });
    assert.match((await arrival(chat.id, "Top members")).text, /1\. 2 Ada/);
    const headers = { authorization: `Bearer ${key}` };
    const exported = await fetch(`${bot.url}/api/v1/stats/groups/${chat.id}/export`, { headers });
    assert.match(await exported.text(), /1,271,"Ada",2,0/);
  },
};
