import type { Page } from "@playwright/test";

/** The parts of the conversation view, as a user would name them. */
export function chatOn(page: Page) {
  const composer = page.getByRole("textbox", { name: "Message", exact: true });
  const answers = page.getByRole("article", { name: "Answer" });
  return {
    composer,
    answers,
    answer: answers.last(),
    questions: page.getByRole("article", { name: "Your message" }),
    scroller: page.getByRole("region", { name: "Messages" }),
    button: (name: string) => page.getByRole("main").getByRole("button", { name, exact: true }),
    async send(text: string) {
      await composer.fill(text);
      await composer.press("Enter");
    },
  };
}
