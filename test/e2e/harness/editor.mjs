import { basename } from "node:path";
import { driverProcessIds } from "./driver-processes.mjs";

/** Only a bound on a step that hangs. Every step waits for what it needs, and none for a length of time. */
export const PATIENCE_MS = 90_000;

/** What a user can do in the workbench. All knowledge of its markup is here. */
export class Editor {
  /** Console errors, policy violations among them, and uncaught exceptions from our webview. */
  webviewErrors = [];

  constructor(page, extensionsFolder, close) {
    Object.assign(this, { page, extensionsFolder, close });
    page.setDefaultTimeout(PATIENCE_MS);
    // The walkthrough has a webview too.
    this.panel = page.frameLocator("iframe.webview.ready[src*=shufflescope]").frameLocator("#active-frame");
    this.cancelButton = this.panel.getByRole("button", { name: "Cancel", exact: true });
    this.quickInput = page.locator(".quick-input-widget");
    this.sideBar = page.locator(".part.sidebar");
    this.notifications = page.locator(".notifications-toasts .notification-list-item");
    this.squiggles = page.locator(".monaco-editor .squiggly-error");
    this.hover = page.locator(".monaco-editor .monaco-hover");
    this.problemCount = page.locator('[id="status.problems"]');
    this.output = page.locator(".part.panel .output-view .view-lines");
    this.trustEditor = page.locator(".workspace-trust-editor");
    this.activeGroup = page.locator(".editor-group-container.active");
    this.activeTab = this.activeGroup.locator(".tab.active");
    this.cursorPosition = page.locator('[id="status.editor.selection"]');

    // The console is the whole window's. A policy violation comes with no address, so its wording counts too.
    const ofWebview = /Content Security Policy|dist\/webview|\/webview\/browser\/pre\/|vscode-webview:/;
    // The walkthrough's webview is the editor's own, with no extension. It throws if it is hidden while it loads.
    const isOurs = (text) => ofWebview.test(text) && !text.includes("&extensionId=&");
    page.on("console", (message) => {
      const text = `${message.text()} (${message.location().url})`;
      if (message.type() === "error" && isOurs(text)) this.webviewErrors.push(text);
    });
    page.on("pageerror", ({ stack = "" }) => isOurs(stack) && this.webviewErrors.push(stack));
  }

  /** Our icon appears once the extension's contributions are known. */
  async ready() {
    await this.#activity("Shufflescope").waitFor();
  }

  async reload() {
    const loaded = this.page.waitForEvent("load");
    await this.command("Developer: Reload Window");
    await loaded;
    await this.ready();
  }

  async command(title) {
    await this.#openQuickInput(`>${title}`);
    await this.pick(title);
  }

  /** Takes a name in the workspace, or an absolute path. */
  async openFile(path) {
    const name = basename(path);
    await this.#openQuickInput(path);
    await this.pick(name);
    await this.activeTab.filter({ hasText: name }).waitFor();
  }

  /** Waits until the quick input asks the question with this title. */
  async question(title) {
    await this.quickInput.locator(".quick-input-title", { hasText: title }).waitFor();
  }

  async pick(text) {
    await this.quickInput.locator(".monaco-list-row", { hasText: text }).first().click();
  }

  async answer(text) {
    await this.#field.fill(text);
    await this.#field.press("Enter");
  }

  /** Answers a save dialog. */
  async saveAs(path) {
    // The dialog fills its field once it has listed a folder, and a name that came before that would be lost.
    await this.quickInput.locator(".monaco-list-row", { hasText: ".." }).first().waitFor();
    await this.answer(path);
    // It also drops an Enter that comes while it lists the folder of the new name.
    const isStillAsking = async () =>
      (await this.#field.isVisible()) && (await this.#field.inputValue()) === path;
    for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline;) {
      await this.#field.waitFor({ state: "hidden", timeout: 1000 }).catch(() => {});
      if (!(await isStillAsking())) return;
      await this.page.keyboard.press("Enter");
    }
  }

  statusItem(id) {
    return this.page.locator(`[id="shufflescope.shufflescope.${id}"]`);
  }

  /** The texts that extensions have put after the lines in view, from the top. */
  lineEndings() {
    return this.page.locator('.view-line [class*="TextEditorDecorationType"]').evaluateAll((marks) =>
      marks
        .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
        .map((mark) => mark.ownerDocument.defaultView.getComputedStyle(mark, "::after").content)
        .filter((content) => content !== "none")
        .map((content) => JSON.parse(content)),
    );
  }

  lens(title) {
    return this.activeGroup.locator(".codelens-decoration a", { hasText: title });
  }

  /** `entry` counts the experiments of the open file from 0. */
  async clickLens(title, entry = 0) {
    await this.lens(title).nth(entry).click();
  }

  /** Puts the cursor of the active editor there. Both count from 1. */
  async goTo(line, column) {
    await this.#openQuickInput(`:${line}:${column}`);
    await this.pick(`line ${line}`);
    await this.cursorPosition.filter({ hasText: `Ln ${line}, Col ${column}` }).waitFor();
  }

  /** A row of the completion list. */
  suggestion(text) {
    return this.page.locator(".suggest-widget.visible .monaco-list-row", { hasText: text });
  }

  /** Types over the last character of a line of the active editor, and leaves the file unsaved. */
  async retypeLineEnd(line, text) {
    await this.#openQuickInput(`:${line}`);
    await this.pick(`line ${line}`);
    await this.page.keyboard.press("End");
    await this.page.keyboard.press("Backspace");
    await this.page.keyboard.insertText(text);
    await this.activeTab.and(this.page.locator(".dirty")).waitFor();
  }

  /** Takes the fix of the saved file's next problem, and leaves the file unsaved. */
  async fixNextProblem() {
    await this.command("Go to Next Problem (Error, Warning, Info)");
    // The workbench drops a request for fixes when the file's problems are set anew, even to the same ones.
    const deadline = Date.now() + PATIENCE_MS;
    while (!(await this.#unsavedTabs.isVisible()) && Date.now() < deadline) await this.command("Auto Fix...");
    await this.page.keyboard.press("Escape");
  }

  async showSideBar(name) {
    const icon = this.#activity(name);
    if ((await icon.locator("..").getAttribute("aria-expanded")) !== "true") await icon.click();
    await this.sideBar.getByRole("heading", { name }).first().waitFor();
  }

  treeRow(name) {
    return this.sideBar.getByRole("treeitem", { name });
  }

  /** A click on a row that has a command runs the command, so this takes the arrow. */
  async expand(row) {
    if ((await row.getAttribute("aria-expanded")) !== "true") await row.locator(".monaco-tl-twistie").click();
  }

  /** A button of a modal dialog that shows `text`. */
  async confirm(text, button) {
    const dialog = this.page.getByRole("dialog").filter({ hasText: text });
    await dialog.getByRole("button", { name: button, exact: true }).click();
  }

  async contextMenu(row, title) {
    await row.click({ button: "right" });
    // A menu ignores a click that comes just after it opened, but not the keyboard.
    await this.page.getByRole("menuitem", { name: title }).hover();
    await this.page.keyboard.press("Enter");
  }

  /** A tab of the run panel or of the preview. */
  async openTab(name) {
    await this.panel.getByRole("tab", { name }).click();
  }

  walkthroughStep(id) {
    return this.page.locator(`.getting-started-step[data-step-id$="#${id}"]`);
  }

  /** Unfolds a step of the walkthrough, and clicks its button. */
  async takeStep(id) {
    const step = this.walkthroughStep(id);
    await step.locator(".step-title").click();
    await step.locator(".monaco-button").click();
  }

  /** A row of the Problems view. */
  problem(text) {
    return this.page.locator(".markers-panel .monaco-list-row", { hasText: text });
  }

  notification(text) {
    return this.notifications.filter({ hasText: text });
  }

  /** Waits until the panel shows no experiment running, and at least one run with this status. */
  async runEnded(status = "succeeded") {
    await this.panel.locator(`.run-status[data-status="${status}"]`).first().waitFor();
    await this.cancelButton.waitFor({ state: "hidden" });
  }

  async focusFirstGroup() {
    // A webview that is still taking the focus would take it back.
    await this.settle();
    await this.page.locator(".editor-group-container").first().locator(".tab.active").click();
  }

  /** Gives the panel the whole window, or puts it back beside the editor. */
  async toggleFullWidth() {
    await this.page.locator(".editor-group-container").last().locator(".tab.active").dblclick();
  }

  /** Waits until two pictures in a row are the same: layout is done, and no hover or animation is left. */
  async settle() {
    await this.page.mouse.move(0, 0);
    const picture = () => this.page.screenshot({ animations: "disabled" });
    for (let last, next = await picture(); !last?.equals(next); [last, next] = [next, await picture()]) {
      await this.page.waitForTimeout(500);
    }
  }

  /** Back to an empty window. */
  async reset() {
    await this.page.keyboard.press("Escape");
    await this.command("View: Close All Editor Groups");
    // A tab's mark does not tell whether the editor will ask: a save or a revert may be under way.
    const discard = this.page.getByRole("dialog").getByRole("button", { name: "Don't Save" });
    await discard.or(this.page.locator(".part.editor:not(:has(.tab))")).first().waitFor();
    if (await discard.isVisible()) await discard.click();
    await this.page.locator("iframe.webview").first().waitFor({ state: "detached" });
    await this.command("Notifications: Clear All Notifications");
  }

  driverProcessIds() {
    return driverProcessIds(this.extensionsFolder);
  }

  get #field() {
    return this.quickInput.locator(".quick-input-box input");
  }

  get #unsavedTabs() {
    return this.page.locator(".tab.dirty");
  }

  #activity(name) {
    return this.page.locator(`.activitybar a.action-label[aria-label^="${name}"]`);
  }

  async #openQuickInput(text) {
    await this.page.keyboard.press("F1");
    await this.#field.fill(text);
  }
}
