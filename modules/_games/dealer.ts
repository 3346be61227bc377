import type { Tx } from "../../bot/mod.ts";
import { type Board, type Ending, finalBoard, openBoard, type Scene } from "./board.ts";
import { dailyAnswer, dayOf, readDailySeed } from "./daily.ts";
import { expiryJob } from "./jobs.ts";
import { boardSent } from "./old_boards.ts";
import { DAY_MS, isUser, type Round, type Sender, type Table, tables } from "./records.ts";
import { recordResults } from "./statistics.ts";

const IDLE_MS = DAY_MS;

/** Runs one table's rounds inside one transaction: starts, shows and ends them. */
export class Dealer {
  readonly table: Table;
  readonly #follows?: string;

  constructor(readonly tx: Tx, readonly scene: Scene, stored: Table | undefined) {
    this.table = stored ?? { ...scene.place, touchedAt: tx.now(), finished: 0 };
    this.#follows = stored?.round?.id ?? stored?.lastRoundId;
  }

  async start(daily?: { day: string; answer: string }): Promise<Round> {
    const { language } = this.scene;
    const id = crypto.randomUUID().slice(0, 8);
    const round: Round = { id, answer: this.#draw(), language, startedAt: this.tx.now(), guesses: [], ...daily };
    this.table.round = round;
    await this.save();
    this.watch(round);
    return round;
  }

  /** Has the round looked at when it would have been idle for too long. */
  watch(round: Round): void {
    this.tx.schedule(
      expiryJob,
      { ...this.scene.place, roundId: round.id },
      this.table.touchedAt + IDLE_MS,
    );
  }

  /** The only way that a round is counted. It leaves the table in the same commit, so it cannot count twice. */
  async finish(round: Round, ending: Ending, quitter?: Sender, farewell?: string): Promise<void> {
    const { tx, table } = this;
    const took = [...round.guesses.map(({ by }) => by), ...quitter ? [quitter] : []];
    const squares = round.guesses.map(({ guess }) => this.scene.rules.squares(guess, round.answer));
    await recordResults(tx, table, round, took.filter(isUser), { won: ending === "won", squares });
    if (took.length > 0) {
      this.send(finalBoard(tx, this.scene, round, ending, farewell), { silent: ending === "expired" });
      table.lastDaily = round.day ?? table.lastDaily;
    }
    table.round = undefined;
    table.lastRoundId = round.id;
    table.finished++;
    await this.save();
  }

  /** Ends an idle round. One whose answer is gone could not have been won, so it counts for nobody. */
  async expireIfIdle(): Promise<void> {
    const { round, touchedAt } = this.table;
    if (!round || this.tx.now() < touchedAt + IDLE_MS) return;
    await this.finish(this.scene.rules.knows(round.answer) ? round : { ...round, guesses: [] }, "expired");
  }

  /** Deals again if the answer has left the game's data, and says whether it did. */
  async restartIfUnwinnable(): Promise<boolean> {
    const { tx, table: { round }, scene: { rules } } = this;
    if (!round || rules.knows(round.answer)) return false;
    // The id stays, because daily claims and the expiry job hold it.
    const day = round.day === dayOf(tx.now()) ? round.day : undefined;
    const answer = day ? await dailyAnswer(tx, rules, day, await readDailySeed(tx, day)) : this.#draw();
    Object.assign(round, { answer, day, guesses: [] });
    await this.save();
    const board = openBoard(tx, this.scene, round);
    this.send({ ...board, text: `${this.scene.t("restarted")}\n\n${board.text}` });
    return true;
  }

  show(round: Round): void {
    this.send(openBoard(this.tx, this.scene, round));
  }

  send({ text, buttons, round }: Board, { silent, replyTo }: { silent?: boolean; replyTo?: number } = {}): void {
    this.tx.send("sendMessage", {
      chat_id: this.table.chat,
      message_thread_id: this.table.thread || undefined,
      text,
      parse_mode: "HTML",
      disable_notification: silent,
      reply_markup: buttons.length > 0 ? { inline_keyboard: buttons } : undefined,
      reply_parameters: replyTo ? { message_id: replyTo, allow_sending_without_reply: true } : undefined,
    }, round ? boardSent.with({ round, follows: this.#follows }) : undefined);
  }

  save(): Promise<void> {
    this.table.touchedAt = this.tx.now();
    return tables.put(this.tx, this.table);
  }

  #draw(): string {
    const { answers } = this.scene.rules;
    return answers[Math.floor(this.tx.random() * answers.length)]!;
  }
}
