import { ARTICLES } from "./faq_articles.ts";
import { DAY, type DemoPart } from "./part.ts";

const READERS = [3, 5, 4, 1, 2, 2, 1, 1, 0, 3, 2, 1];
const MISSED = ["apple watch", "handwriting", "apple watch"];

export const faq: DemoPart = {
  scenes({ owner, customer, call }) {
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
      ...MISSED.map((search, at) => ({
        ago: (MISSED.length - 1 - at) * DAY,
        play: () => call(customer, `GET /me/articles?${new URLSearchParams({ search })}`),
      })),
    ];
  },
  tips: ({ customer }) => [{ text: "Search the help articles", as: customer, type: "/faq refund", in: "direct" }],
};
