import * as vscode from "vscode";
import { isRemote, parseAddress } from "../../protocol/backend";
import { toProblem } from "../../runs/problem";

const ENDPOINTS = "sparkTokenEndpoints";
const keyOf = (endpoint: string): string => `spark-token:${endpoint}`;

/**
 * Spark Connect tokens, one for each address, in the editor's secret storage. Only the addresses are listed
 * elsewhere, so that a user with no token is never asked to unlock a keyring.
 */
export class SparkTokens {
  constructor(private readonly context: Pick<vscode.ExtensionContext, "secrets" | "globalState">) {}

  async all(): Promise<Record<string, string>> {
    const tokens: Record<string, string> = {};
    for (const endpoint of this.endpoints()) {
      const token = await this.context.secrets.get(keyOf(endpoint));
      if (token) tokens[endpoint] = token;
    }
    return tokens;
  }

  async set(): Promise<void> {
    const title = "Set Spark Connect Token";
    const backend = vscode.workspace.getConfiguration("shufflescope").get<string>("backend")?.trim();
    const address = await vscode.window.showInputBox({
      title,
      prompt: "The address that the token is for. It is sent to no other",
      placeHolder: "sc://host:15002",
      value: backend && isRemote(backend) && !faultOf(backend) ? backend : "",
      validateInput: faultOf,
      ignoreFocusOut: true,
    });
    if (address === undefined) return;
    const { endpoint } = parseAddress(address.trim());
    const token = await vscode.window.showInputBox({
      title,
      prompt: `The token for ${endpoint}`,
      password: true,
      validateInput: (text) =>
        /^[!-~]+$/.test(text.trim()) ? undefined : "A token is ASCII text without spaces.",
      ignoreFocusOut: true,
    });
    if (token === undefined) return;
    await this.context.secrets.store(keyOf(endpoint), token.trim());
    await this.context.globalState.update(ENDPOINTS, [...new Set([...this.endpoints(), endpoint])]);
    void vscode.window.showInformationMessage(`The token for ${endpoint} is in the editor's secret storage.`);
  }

  async clear(): Promise<void> {
    const endpoints = this.endpoints();
    if (endpoints.length === 0)
      return void vscode.window.showInformationMessage("No Spark Connect token is stored.");
    const options = { title: "Clear Spark Connect Token", placeHolder: "The address whose token to forget" };
    const endpoint = await vscode.window.showQuickPick(endpoints, options);
    if (endpoint === undefined) return;
    await this.context.secrets.delete(keyOf(endpoint));
    await this.context.globalState.update(
      ENDPOINTS,
      this.endpoints().filter((other) => other !== endpoint),
    );
    void vscode.window.showInformationMessage(`The token for ${endpoint} is cleared.`);
  }

  private endpoints(): string[] {
    return this.context.globalState.get<string[]>(ENDPOINTS, []);
  }
}

function faultOf(address: string): string | undefined {
  try {
    parseAddress(address.trim());
    return undefined;
  } catch (error) {
    return toProblem(error).message.replace(/^backend must be local, or/, "It must be");
  }
}
