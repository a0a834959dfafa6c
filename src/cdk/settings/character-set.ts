import { Fields, items, nonEmpty, plain, required } from './fields';

/** A character to replace in all text. */
export interface CharacterReplacement {
  /**
   * The Unicode code point to replace.
   *
   * DMS key `SourceCharacterCodePoint`: 0 to 0x10FFFF.
   */
  readonly sourceCodePoint: number;

  /**
   * The code point to write instead; 0 deletes the character.
   *
   * DMS key `TargetCharacterCodePoint`: 0 to 0x10FFFF.
   */
  readonly targetCodePoint: number;
}

const REPLACEMENT: Fields<CharacterReplacement> = {
  sourceCodePoint: required(plain('SourceCharacterCodePoint')),
  targetCodePoint: required(plain('TargetCharacterCodePoint')),
};

/** Which characters DMS replaces before it applies the transformations. */
export interface CharacterSetSettings {
  /**
   * Single characters to replace.
   *
   * DMS key `CharacterReplacements`.
   *
   * @default - none
   */
  readonly replacements?: CharacterReplacement[];

  /**
   * The character set that all text must fit.
   *
   * DMS key `CharacterSetSupport.CharacterSet`.
   *
   * @default - any character passes
   */
  readonly supportedCharacterSet?: string;

  /**
   * The code point to write for a character outside `supportedCharacterSet`; 0 deletes the character.
   *
   * DMS key `CharacterSetSupport.ReplaceWithCharacterCodePoint`: 0 to 0x10FFFF.
   *
   * @default - DMS decides
   */
  readonly replaceWithCodePoint?: number;
}

export const CHARACTER_SET: Fields<CharacterSetSettings> = {
  replacements: items('CharacterReplacements', REPLACEMENT),
  supportedCharacterSet: nonEmpty('CharacterSetSupport.CharacterSet'),
  replaceWithCodePoint: plain('CharacterSetSupport.ReplaceWithCharacterCodePoint'),
};
