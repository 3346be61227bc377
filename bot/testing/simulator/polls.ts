import type { Message, Poll, User } from "grammy/types";
import { snapshot } from "./content.ts";
import type { Entry } from "./room.ts";
import type { World } from "./world.ts";

/** A poll that the bot sent. */
export interface Ballot {
  poll: Poll;
  entry: Entry;
  votes: Map<number, number[]>;
}

export const isOver = (world: World, { is_closed, close_date = Infinity }: Poll): boolean =>
  is_closed || close_date <= world.date;

/** Counts the votes and shows the result on the poll's message. */
export function tally(world: World, { poll, entry, votes }: Ballot): Poll {
  poll.total_voter_count = votes.size;
  const chosen = [...votes.values()].flat();
  poll.options.forEach((option, index) => option.voter_count = chosen.filter((id) => id === index).length);
  entry.message = { ...entry.message, poll: snapshot(poll) };
  world.changed();
  return poll;
}

export async function vote(world: World, user: User, message: Message, choices: (string | number)[]): Promise<void> {
  const ballot = world.ballots.get(message.poll?.id ?? "");
  if (!ballot) throw new Error(`message ${message.message_id} is not a poll that the bot sent`);
  const { poll, votes } = ballot;
  if (isOver(world, poll)) throw new Error("the poll is closed");
  const texts = poll.options.map(({ text }) => text);
  const option_ids = [...new Set(choices)].map((choice) => {
    const index = typeof choice === "number" ? choice : texts.indexOf(choice);
    if (!(index in texts)) throw new Error(`no option "${choice}" in the poll; it has: ${texts.join(", ")}`);
    return index;
  });
  if (option_ids.length > 1 && !poll.allows_multiple_answers) throw new Error("the poll takes one answer");
  if (votes.has(user.id) && !poll.allows_revoting) throw new Error("a vote in this poll cannot be changed");
  if (option_ids.length > 0) votes.set(user.id, option_ids);
  else votes.delete(user.id);
  await world.updates.deliver({ poll: tally(world, ballot) });
  if (poll.is_anonymous) return;
  const option_persistent_ids = option_ids.map((index) => poll.options[index]!.persistent_id);
  await world.updates.deliver({ poll_answer: { poll_id: poll.id, user, option_ids, option_persistent_ids } });
}
