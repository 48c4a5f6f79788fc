// A config as the page holds it. A large finite sum is only text here: as objects, it would be slow to copy.

import type { BriefConfig, Config, Game, Settings } from "../core/wasm.ts";
import { isSlowToSetUp, listedEntries } from "./game-size.ts";

export interface PageConfig extends Omit<BriefConfig, "game"> {
  game: Game | { samples: string };
}

export function parseConfig(json: string): Config {
  try {
    return JSON.parse(json);
  } catch (cause) {
    throw Object.assign(new Error(`config is not valid JSON: ${(cause as Error).message}`), {
      field: "config",
    });
  }
}

export function packed(config: BriefConfig): PageConfig {
  const { game } = config;
  const isLargeSum = "samples" in game && isSlowToSetUp(config);
  return isLargeSum ? { ...config, game: { samples: JSON.stringify(game.samples) } } : config;
}

export function spelledOut(config: PageConfig): BriefConfig {
  const text = packedSamples(config);
  return (text ? { ...config, game: { samples: JSON.parse(text) } } : config) as BriefConfig;
}

export function packedSamples({ game }: PageConfig): string | undefined {
  return "samples" in game && typeof game.samples === "string" ? game.samples : undefined;
}

export function isLarge(config: PageConfig): boolean {
  return packedSamples(config) !== undefined || isSlowToSetUp(config);
}

/** Of its JSON, known without writing it. Each number takes two at least. */
export function fewestCharacters(config: PageConfig): number {
  return packedSamples(config)?.length ?? 2 * listedEntries(config);
}

/** With its members in the order in which the core writes them. */
export function around(game: PageConfig["game"], { start, methods, view, ...rest }: Settings): PageConfig {
  return { ...rest, game, ...(start && { start }), methods, ...(view && { view }) };
}

export function settingsOf({ game: _game, ...settings }: PageConfig): Settings {
  return settings;
}
