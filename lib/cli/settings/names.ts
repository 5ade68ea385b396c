import { quote } from "../../core/mod.ts";
import { suggestion, UsageError } from "../usage_error.ts";
import { flagOf, type Setting } from "./setting.ts";

/** Finds settings by any of their names, in any letter case, and with or without hyphens and underscores. */
export class Names {
  readonly #byName = new Map<string, Setting>();

  constructor(readonly settings: readonly Setting[]) {
    for (const setting of settings) for (const name of namesOf(setting)) this.#byName.set(plain(name), setting);
  }

  find(name: string): Setting | undefined {
    return this.#byName.get(plain(name));
  }

  /** The settings with a name that goes on after this one and a dot. */
  below(name: string): Setting[] {
    return [...this.#byName].filter(([known]) => known.startsWith(`${plain(name)}.`)).map(([, setting]) => setting);
  }

  unknownFlag(flag: string): UsageError {
    const flags = this.settings.map((setting) => `--${flagOf(setting)}`);
    return new UsageError(`there is no flag ${flag}. ${suggestion(flag, flags, "--help lists the flags.")}`);
  }

  /** `origin` starts the message. */
  unknownKey(key: string, origin: string): UsageError {
    const names = this.settings.flatMap(namesOf), sections = names.map((name) => name.replace(/\.[^.]*$/, ""));
    const advice = suggestion(key, [...names, ...sections], "--help lists the keys.");
    return new UsageError(`${origin}there is no key ${quote(key)}. ${advice}`);
  }
}

function namesOf(setting: Setting): string[] {
  return [setting.key, flagOf(setting), ...setting.aliases ?? []];
}

function plain(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, "");
}
