/**
 * Notifications turn `[text](command:…)` into a link and have no escape for it. Names and cells come from the
 * user's files, so a zero-width space keeps them text.
 */
export function notificationText(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}
