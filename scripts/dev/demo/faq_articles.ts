// The help of the made-up notes app in stories.ts.
export interface SampleArticle {
  title: string;
  body: string;
  tags: string[];
  language: "en" | "ru";
  draft?: boolean;
}

const article = (language: "en" | "ru") => (title: string, tag: string, ...blocks: string[]): SampleArticle => ({
  title,
  body: blocks.join("\n\n"),
  tags: [tag],
  language,
});
const [en, ru] = [article("en"), article("ru")];

export const ARTICLES: SampleArticle[] = [
  en(
    "Move your notes to a new phone",
    "sync",
    "Your notes belong to your account, so there is nothing to copy.",
    "1. On the old phone, wait until it says **All synced**.\n2. Install the app on the new phone.\n3. Sign in with the same email.",
    "Large attachments arrive last, and only over Wi-Fi.",
  ),
  en(
    "Sync is stuck",
    "sync",
    "Sync that stops at 99% is usually waiting for **one attachment over 200 MB**.",
    "## What to try",
    "1. Open **Settings → Sync** to see which note is waiting.\n2. Remove or shorten its attachment.\n3. Press **Sync now**.",
    "If it is still stuck, send us `sync-log.txt` from **Settings → Help**.",
  ),
  en(
    "Get a refund",
    "billing",
    "We refund any payment in full within **30 days**, also if you forgot to cancel the trial.",
    "- Open **Settings → Billing** and choose the payment.\n- Press **Request a refund**.",
    "> Charged twice? The second charge returns by itself within five working days.",
  ),
  en(
    "Add a VAT number to an invoice",
    "billing",
    "Enter your company and VAT number under **Settings → Billing**, then download the invoice again. Past invoices change too.",
  ),
  en(
    "Student discount",
    "billing",
    "Students and teachers pay **half price**. Add your university email under **Settings → Account**, and the next payment is halved.",
  ),
  en(
    "Restore a deleted notebook",
    "notes",
    "A notebook or note deleted by mistake stays in the bin for **30 days**.",
    "1. Open **Bin** at the end of the sidebar.\n2. Choose it and press **Restore**.",
  ),
  en(
    "Turn on two-step sign-in",
    "account",
    "1. Open **Settings → Security**.\n2. Scan the code with an authenticator app.\n3. Type the six digits that it shows.",
    "Keep the recovery codes safe: _without them we cannot let you back in_.",
  ),
  en(
    "Change the email on your account",
    "account",
    "Type the new address under **Settings → Account**, then open the link that we send to it. Your notes and plan stay as they are.",
  ),
  {
    ...en("Colours for tags", "notes", "In the beta, hold a tag and choose **Colour**."),
    draft: true,
  },
  ru(
    "Не приходит письмо для входа",
    "аккаунт",
    "Обычно письмо приходит за минуту.",
    "1. Проверьте папку **«Спам»**.\n2. Убедитесь, что в адресе нет опечатки.\n3. Нажмите **«Отправить ещё раз»**.",
    "Ссылка из письма действует 15 минут.",
  ),
  ru(
    "Как перенести заметки из другого приложения",
    "заметки",
    "Откройте **«Настройки → Импорт»** и выберите файл. Подойдут:",
    "- Markdown (`.md`)\n- HTML\n- обычный текст",
    "Папки станут блокнотами, а метки сохранятся.",
  ),
  ru(
    "Как вернуть деньги",
    "оплата",
    "Мы возвращаем любой платёж в течение **30 дней**. Откройте **«Настройки → Оплата»**, выберите платёж и нажмите **«Запросить возврат»**.",
  ),
];
