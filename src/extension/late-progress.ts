import * as vscode from "vscode";

export type Progress = vscode.Progress<{ message?: string; increment?: number }>;

/** A notification covers part of the graph, and the status bar tells of a run at once. */
const DELAY_MS = 1000;

/** Shows a progress notification with a Cancel button, unless `work` is over before anyone could use it. */
export function withLateProgress<T>(
  title: string,
  cancel: () => void,
  work: (progress: Progress) => Promise<T>,
): Promise<T> {
  const soFar = { message: "", increment: 0 };
  let progress: Progress = {
    report({ message = soFar.message, increment = 0 }) {
      Object.assign(soFar, { message, increment: soFar.increment + increment });
    },
  };
  const done = work({ report: (step) => progress.report(step) });
  const show = (notification: Progress, token: vscode.CancellationToken): Promise<unknown> => {
    token.onCancellationRequested(cancel);
    progress = notification;
    progress.report(soFar);
    return Promise.allSettled([done]);
  };
  const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
  const timer = setTimeout(() => void vscode.window.withProgress(options, show), DELAY_MS);
  return done.finally(() => clearTimeout(timer));
}
