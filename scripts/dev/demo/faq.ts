import { ARTICLES } from "./faq_articles.ts";
import { DAY, type DemoPart } from "./part.ts";

const SELF_HELPER = 7301;
/** How often each article has been read. */
const READERS = [3, 5, 4, 1, 2, 2, 1, 1, 0, 3, 2, 1];
const MISSED = ["apple watch", "handwriting", "apple watch"];

export const faq: DemoPart = {
  scenes({ owner, customer, call, user }) {
    const ids: number[] = [];
    return [
      {
        ago: 3 * DAY,
        async play() {
          for (const { draft, ...article } of ARTICLES) {
            ids.push((await call(owner, "POST /articles", { ...article, state: draft ? "draft" : "published" })).id);
          }
        },
      },
      {
        ago: 2 * DAY,
        async play() {
          for (const [at, id] of ids.entries()) {
            for (let view = 0; view < (READERS[at] ?? 0); view++) await call(customer, `GET /me/articles/${id}`);
          }
        },
      },
      {
        ago: 0,
        async play() {
          user(SELF_HELPER, { first_name: "Tess" });
          const { id } = await call(SELF_HELPER, "POST /me/tickets", {
            message: "How do I restore a deleted notebook?",
          });
          const article = ids[ARTICLES.findIndex(({ title }) => title === "Restore a deleted notebook")];
          await call(SELF_HELPER, `POST /me/tickets/${id}/solved`, { module: "faq", id: `${article}` });
        },
      },
      ...MISSED.map((search, at) => ({
        ago: (MISSED.length - 1 - at) * DAY,
        play: () => call(customer, `GET /me/articles?${new URLSearchParams({ search })}`),
      })),
    ];
  },
  tips: ({ customer }) => [{ text: "Search the help articles", as: customer, type: "/faq refund", in: "direct" }],
};
