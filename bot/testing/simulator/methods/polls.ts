import type { Opts, Poll } from "grammy/types";
import { badRequest } from "../errors.ts";
import { readMarkup } from "../markup.ts";
import { isOver, tally } from "../polls.ts";
import { longerThan } from "../text.ts";
import type { World } from "../world.ts";
import type { Methods } from "./method.ts";
import { send } from "./sending.ts";

export const pollMethods: Methods = {
  sendPoll(args, { world }) {
    const poll = readPoll(world, args);
    const message = send(world, args, () => ({ poll }));
    world.ballots.set(poll.id, { poll, entry: world.entry(message.chat.id, message.message_id), votes: new Map() });
    return message;
  },

  stopPoll({ chat_id, message_id, reply_markup }, { world }) {
    const room = world.readable(chat_id);
    const entry = room.find(message_id);
    if (!entry) throw badRequest("message with poll to stop not found");
    if (!entry.message.poll) throw badRequest("message is not a poll");
    const ballot = world.ballots.get(entry.message.poll.id);
    if (ballot?.entry !== entry) throw badRequest("poll can't be stopped");
    if (isOver(world, ballot.poll)) throw badRequest("poll has already been closed");
    entry.message = { ...entry.message, reply_markup: readMarkup(reply_markup, room.isPrivate) };
    ballot.poll.is_closed = true;
    world.updates.deliverInBackground({ poll: tally(world, ballot) });
    return ballot.poll;
  },
};

function readPoll(world: World, args: Opts<"sendPoll">): Poll {
  const { question, type = "regular", correct_option_ids, open_period } = args;
  const texts = args.options.map((option) => typeof option === "string" ? option : option.text);
  if (!question) throw badRequest("poll question must be non-empty");
  if (longerThan(question, 300)) throw badRequest("poll question length must not exceed 300");
  if (texts.length === 0) throw badRequest("poll must have at least one answer option");
  if (texts.length > 12) throw badRequest("poll can't have more than 12 options");
  if (texts.some((text) => !text)) throw badRequest("poll options must be non-empty");
  if (texts.some((text) => longerThan(text, 100))) throw badRequest("poll options length must not exceed 100");
  if (type === "quiz" && !(correct_option_ids?.length && correct_option_ids.every((id) => id in texts))) {
    throw badRequest("wrong correct option ID specified");
  }
  return {
    id: `poll-${world.newAlbumId()}`,
    question,
    options: texts.map((text, index) => ({ persistent_id: String(index), text, voter_count: 0 })),
    total_voter_count: 0,
    is_closed: args.is_closed ?? false,
    is_anonymous: args.is_anonymous ?? true,
    type,
    allows_multiple_answers: args.allows_multiple_answers ?? false,
    allows_revoting: args.allows_revoting ?? type !== "quiz",
    members_only: args.members_only ?? false,
    correct_option_ids,
    explanation: args.explanation,
    open_period,
    close_date: open_period ? world.date + open_period : args.close_date,
  };
}
