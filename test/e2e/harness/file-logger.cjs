/**
 * Takes the place of VS Code's native `@vscode/spdlog`, which the test install leaves unbuilt. An output channel
 * shows the file that this logger writes, and would stay empty without one.
 */
const { appendFileSync, mkdirSync } = process.getBuiltinModule("node:fs");
const { dirname } = process.getBuiltinModule("node:path");

const ignore = () => {};

exports.setFlushOn = ignore;

exports.createAsyncRotatingLogger = async (_name, file) => {
  mkdirSync(dirname(file), { recursive: true });
  let isRaw = false;
  const at = (level) => (text) => {
    const time = new Date().toISOString().replace("T", " ").replace("Z", "");
    appendFileSync(file, isRaw ? text : `${time} [${level}] ${text}\n`);
  };
  return {
    ...{ trace: ignore, debug: ignore, info: at("info"), warn: at("warning"), error: at("error") },
    ...{ setLevel: ignore, setPattern: ignore, flush: ignore, drop: ignore },
    clearFormatters: () => (isRaw = true),
  };
};
