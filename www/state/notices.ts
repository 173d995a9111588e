/** Messages that belong to no field. A new one replaces the last one on its topic. */

import { signal } from "@preact/signals";

export interface Notice {
  topic: "opening" | "storage" | "edit" | "channels" | "export";
  text: string;
  error: boolean;
}

export const notices = signal<Notice[]>([]);

export function dismiss(topic: Notice["topic"]): void {
  if (notices.peek().some((notice) => notice.topic === topic))
    notices.value = notices.peek().filter((notice) => notice.topic !== topic);
}

export function tell(topic: Notice["topic"], text: string, error = false): void {
  notices.value = [
    ...notices.peek().filter((notice) => notice.topic !== topic),
    { topic, text, error },
  ];
}

export function complain(topic: Notice["topic"], text: string): void {
  tell(topic, text, true);
}
