import { optional, refuse, requireInstance, requireName, requireOptions, requireText } from './builder/arguments';
import { callSite } from './builder/call-site';
import { numberRules } from './builder/numbering';
import { Rules } from './builder/rules';
import { Catalog } from './catalog/catalog';
import { CatalogTable } from './catalog/schema';
import { AcknowledgeOptions, acknowledgement, Acknowledgement } from './checks/acknowledgement';
import { Footprint } from './checks/check';
import { CheckContext, requireContext } from './checks/context';
import { Finding, formatFinding, Severity } from './checks/finding';
import { checkInput } from './checks/input';
import { runChecks } from './checks/run';
import { MappingDiff } from './diff/mapping-diff';
import { MappingDocument, readMapping } from './json/read';
import { SettingsDocument } from './json/read-settings';
import { renderRule, stringify } from './json/render';
import { History, itemsOf } from './model/history';
import { copyOf, JsonObject, objectOf } from './model/json';
import { AnyRule, byId, Draft, Origin, SkippedRename } from './model/rule';
import { compileNaming, Naming } from './naming/compile';
import { NamingOptions, schemeOf } from './naming/options';
import { Preview, PreviewOptions } from './preview/preview';
import { resolve } from './resolve/resolve';
import { resolvableRules } from './resolve/stand-ins';
import { readTextFile } from './text/read-file';
import { fileSource, Source } from './text/source';

interface Contents {
  readonly chains?: History<Rules>;
  readonly document?: MappingDocument;
  /** Whether the document's rules get new ids, as if they were built. */
  readonly isRenumbered?: boolean;
  /** The catalog that the rules were made from. */
  readonly catalog?: Catalog;
  readonly namings?: History<Naming>;
  readonly acknowledgements?: History<Acknowledgement>;
  readonly origin: Origin;
}

interface Compiled {
  readonly rules: readonly AnyRule[];
  readonly skippedRenames: readonly SkippedRename[];
}

/** The rules of a DMS task. A mapping never changes: `add`, `acknowledge` and the like return a new one. */
export class TableMapping {
  /** Makes a mapping from chains. A rule that several of them hold is written once. */
  public static of(...rules: Rules[]): TableMapping {
    return new TableMapping({ chains: { items: requireChains('TableMapping.of', rules) }, origin: callSite() });
  }

  /**
   * Reads a mapping from JSON text. It renders back with every key, value, id and position kept.
   *
   * Throws when the text is not JSON or has no rules. `check` reports every other fault.
   */
  public static fromJson(text: string): TableMapping {
    return TableMapping._read(fileSource('<json>', requireText('TableMapping.fromJson: text', text)));
  }

  /** Reads a mapping from a JSON file in UTF-8 or UTF-16, as `fromJson` does from text. */
  public static fromFile(path: string): TableMapping {
    return TableMapping._read(fileSource(path, readTextFile(requireName('TableMapping.fromFile: path', path))));
  }

  /** @internal */
  public static _fromDocument(document: MappingDocument): TableMapping {
    return new TableMapping({ document, origin: document.origin });
  }

  /** @internal */
  public static _read(source: Source): TableMapping {
    const document = readMapping(source);
    const mapping = TableMapping._fromDocument(document);
    if (!document.isReadable) throwOnErrors(mapping.check());
    return mapping;
  }

  private readonly contents: Contents;
  private compiled?: Compiled;

  private constructor(contents: Contents) {
    this.contents = contents;
  }

  /** Returns a mapping that also has these rules. They get higher ids than rules read from JSON, and so lose an overlap with those. */
  public add(...rules: Rules[]): TableMapping {
    return new TableMapping({ ...this.contents, chains: { earlier: this.contents.chains, items: requireChains('add', rules) } });
  }

  /**
   * Returns a mapping that gives the catalog's selected objects the names of a scheme, by the fewest single renames.
   *
   * An object that has a rename keeps it, also when `add` brings that later. Names that collide are an error, and
   * an object that DMS cannot rename is a warning. The catalog also serves checks that are given no other.
   */
  public withNaming(catalog: Catalog, options: NamingOptions): TableMapping {
    const naming = { catalog: tablesOf('withNaming: catalog', catalog), scheme: schemeOf(options), origin: callSite() };
    return new TableMapping({ ...this.contents, catalog, namings: { earlier: this.contents.namings, items: [naming] } });
  }

  /**
   * Returns a mapping whose imported rules are numbered like built ones, a narrower locator before a broader one.
   *
   * Where two rules reach one object, this can change which of them DMS applies.
   */
  public renumber(): TableMapping {
    return new TableMapping({ ...this.contents, isRenumbered: true });
  }

  /**
   * Returns a mapping that accepts the findings of one check.
   *
   * @param checkId the id that the finding shows in brackets
   * @param reason why the finding is acceptable, for the next reader of your code
   * @param options the objects to accept it for; all of them when omitted
   */
  public acknowledge(checkId: string, reason: string, options: AcknowledgeOptions = {}): TableMapping {
    requireName('acknowledge: checkId', checkId);
    requireName('acknowledge: reason', reason);
    for (const [key, name] of Object.entries(requireOptions('acknowledge: options', options, ['schema', 'table', 'column']))) {
      if (name !== undefined) requireName(`acknowledge: ${key}`, name);
    }
    const acknowledgements = { earlier: this.contents.acknowledgements, items: [acknowledgement(checkId, options, callSite())] };
    return new TableMapping({ ...this.contents, acknowledgements });
  }

  /** Lists the findings that are not acknowledged, most serious first. A fault in the mapping never makes it throw. */
  public check(context: CheckContext = {}): Finding[] {
    return this._check(context);
  }

  /**
   * The mapping as indented JSON, for a snapshot or for `CfnReplicationTask`.
   *
   * Throws one error that lists every unacknowledged error.
   */
  public toJson(context: CheckContext = {}): string {
    const text = stringify(this.toDocument());
    throwOnErrors(this._check(context, { textBytes: Buffer.byteLength(text) }));
    return text;
  }

  /**
   * The mapping as an object, for `CfnReplicationConfig`.
   *
   * Throws one error that lists every unacknowledged error.
   */
  public toObject(context: CheckContext = {}): { [key: string]: unknown } {
    throwOnErrors(this.check(context));
    return this._render();
  }

  /** Shows what the target will look like. A fault in the mapping never makes it throw; `check` reports those. */
  public preview(catalog: Catalog, options: PreviewOptions = {}): Preview {
    const { rules } = this.compile();
    const standIns = this.contents.document?.isSingleRule ? resolvableRules([], this.contents.document) : [];
    return Preview._of(rules, resolve([...rules, ...standIns], tablesOf('preview: catalog', catalog)), options);
  }

  /**
   * Tells what changes in meaning when this mapping is replaced by another.
   *
   * @param other the new mapping
   * @param catalog the source, to list the tables and columns affected
   */
  public diff(other: TableMapping, catalog?: Catalog): MappingDiff {
    const next = requireInstance('diff: other', other, TableMapping, 'TableMapping.fromFile(path)');
    return MappingDiff._of(this.compile().rules, next.compile().rules, optional(tablesOf, 'diff: catalog', catalog));
  }

  /** @internal */
  public _render(): { rules: unknown[] } {
    return copyOf(this.toDocument());
  }

  /** @internal */
  public _check(context: CheckContext, given?: Footprint, settingsDocument?: SettingsDocument): Finding[] {
    const footprint = given ?? { textBytes: Buffer.byteLength(JSON.stringify(this.toDocument())) };
    const { document, catalog } = this.contents;
    const { rules, skippedRenames } = this.compile();
    const known = { ...requireContext(context), catalog: context.catalog ?? catalog };
    const input = checkInput({ allRules: rules, document, skippedRenames, footprint, settingsDocument }, known);
    return runChecks(input, itemsOf(this.contents.acknowledgements), this.contents.origin);
  }

  private toDocument(): JsonObject & { rules: unknown[] } {
    return { ...this.contents.document?.top, rules: this.compile().rules.map(renderRule) };
  }

  private compile(): Compiled {
    if (!this.compiled) {
      const { chains, document, isRenumbered, namings } = this.contents;
      const imported = document?.rules ?? [];
      const numbered = (drafts: readonly Draft[]): AnyRule[] => (
        isRenumbered ? numberRules([...[...imported].sort(byId).map(withoutId), ...drafts]) : [...imported, ...numberRules(drafts, imported)]
      );
      let drafts = itemsOf(chains).flatMap((chain) => chain._drafts());
      let skippedRenames: SkippedRename[] = [];
      for (const naming of itemsOf(namings)) {
        const { drafts: renames, skipped } = compileNaming(naming, numbered(drafts));
        drafts = drafts.concat(renames);
        skippedRenames = skippedRenames.concat(skipped);
      }
      this.compiled = { rules: numbered(drafts), skippedRenames };
    }
    return this.compiled;
  }
}

function tablesOf(argument: string, catalog: Catalog): readonly CatalogTable[] {
  return requireInstance(argument, catalog, Catalog, 'Catalog.fromFile(path)')._tables;
}

function withoutId(rule: AnyRule): Draft {
  return { spec: rule, origin: rule.origin, isImported: true, raw: { ...objectOf(rule.written?.json), 'rule-id': undefined } };
}

function requireChains(method: string, chains: readonly Rules[]): Rules[] {
  return chains.map((chain, index) => {
    const argument = `${method}: rules[${index}]`;
    if (Array.isArray(chain)) refuse(argument, 'a chain', chain, ' Spread the list with "...".');
    return requireInstance(argument, chain, Rules, "Rules.select('HR')");
  });
}

function throwOnErrors(findings: readonly Finding[]): void {
  const errors = findings.filter((finding) => finding.severity === Severity.ERROR);
  if (errors.length === 0) return;
  throw new Error(`The table mapping has ${errors.length} ${errors.length === 1 ? 'error' : 'errors'}:\n\n${errors.map(formatFinding).join('\n\n')}`);
}
