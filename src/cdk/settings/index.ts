export type {
  BeforeImageSettings, ChangeProcessingSettings, DdlHandlingSettings, LoopbackPreventionSettings, StreamBufferSettings,
} from './change-processing';
export type { CharacterReplacement, CharacterSetSettings } from './character-set';
export { type ErrorBehaviorSettings, ErrorPolicy } from './error-behavior';
export { type FullLoadSettings, TargetTablePrepMode } from './full-load';
export { type FullLobOptions, LobMode } from './lob-mode';
export { type ComponentLogging, LogComponent, type LoggingSettings, LogSeverity } from './logging';
export type { TaskSettingsProps } from './props';
export type { ControlTablesSettings, TargetMetadataSettings } from './target';
export { TaskSettings } from './task-settings';
export { RawDataFormat, type TimeTravelSettings } from './time-travel';
export { type ResyncSettings, ValidationMode, type ValidationSettings } from './validation';
