import * as vscode from "vscode";
import { EXPERIMENT_FILES } from "../file-kinds";

export const EXPERIMENT_DOCUMENTS: vscode.DocumentSelector = { scheme: "file", pattern: EXPERIMENT_FILES };
export const EXPERIMENT_SOURCE = "Shufflescope experiments";
