// Transitions of the message under the toolbar, which is about the page rather than the model.

import { messageOf } from "../../ui/wording";
import type { Store } from "./store";

export interface Message {
  text: string;
  offer?: { label: string; accept(): void };
}

export interface Notice {
  tone: "warning" | "news";
  messages: Message[];
}

/** Each comes with an offer to undo, which the next edit ends. */
export const REMOVED = "The formula is removed.";
export const REMOVED_COPIES = "The formula is removed, with all the copies that its loop made.";

/** Comes with an offer to go back, which another choice of recall ends. */
export const RECALLING = "The agents now remember more than the model's text says.";

export function warn({ notice }: Store, text: string): void {
  notice.value = { tone: "warning", messages: [{ text }] };
}

export function fail(store: Store, error: unknown): void {
  warn(store, messageOf(error));
}

export function tell({ notice }: Store, text: string): void {
  notice.value = { tone: "news", messages: [{ text }] };
}

/** Unlike the others, this joins whatever is showing. */
export function offer({ notice }: Store, text: string, label: string, accept: () => void): void {
  const { tone, messages }: Notice = notice.value ?? { tone: "news", messages: [] };
  notice.value = { tone, messages: [...messages, { text, offer: { label, accept } }] };
}

/** Clears `text` if it is showing. */
export function withdraw(store: Store, text: string): void {
  if (store.notice.value?.messages[0]?.text === text) clearNotice(store);
}

/** Takes away one offer, and leaves whatever it joined. */
export function retract({ notice }: Store, text: string): void {
  const shown = notice.value;
  if (!shown?.messages.some((message) => message.text === text)) return;
  const messages = shown.messages.filter((message) => message.text !== text);
  notice.value = messages.length > 0 ? { ...shown, messages } : null;
}

export function clearNotice({ notice }: Store): void {
  notice.value = null;
}
