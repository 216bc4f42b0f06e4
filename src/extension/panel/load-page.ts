import * as vscode from "vscode";
import { type PageName, panelPage } from "./panel-page";

export function loadPage(panel: vscode.WebviewPanel, extensionUri: vscode.Uri, page: PageName): void {
  const { webview } = panel;
  const assets = vscode.Uri.joinPath(extensionUri, "dist", "webview");
  panel.iconPath = vscode.Uri.joinPath(extensionUri, "media", "tab.svg");
  webview.options = { enableScripts: true, localResourceRoots: [assets] };
  const assetUri = (name: string): string =>
    webview.asWebviewUri(vscode.Uri.joinPath(assets, name)).toString();
  webview.html = panelPage(webview.cspSource, assetUri, page);
}
