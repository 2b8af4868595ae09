// What `--format json` prints and the library resolves to. Lines and columns start at 1, and a path is spelled as it was given.
// The library publishes these types, so this file imports nothing. Add fields freely, rename none.

interface Span {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface FilePosition {
  file: string;
  line: number;
  column: number;
}

export interface Message extends Span {
  path: string;
  message: string;
}

export interface Diagnostic extends Span {
  code: string;
  severity: 'error' | 'warning';
  message: string;
  related?: Message[];
}

export interface Assertion {
  line: number;
  verdict: 'holds' | 'fails' | 'unknown' | 'skipped';
  witness?: {
    /** In `.hedge` notation. */
    value: string;
    /** What the prefixes in `value` stand for, if the file does not declare them. */
    namespaces?: Record<string, string>;
    /** Absent when XML would show the value badly, or when it is abridged. */
    xml?: string;
    /** Present when it is one JSON value, unless it is abridged or neither side speaks of JSON. */
    json?: string;
    size: number;
    abridged?: boolean;
  };
  /** A title, then paragraphs. */
  explanation: string[];
}

export interface CheckResult {
  files: {
    path: string;
    /** Why the file could not be checked. */
    error?: string;
    diagnostics: Diagnostic[];
    /** One for each `assert`, in file order. */
    assertions: Assertion[];
  }[];
}

/** One cause of incompatibility. */
export interface Break {
  /** Names the cause. It survives reformatting and unrelated edits, and two causes never share one. */
  id: string;
  kind: string;
  /** Empty when an ordinary document shows it. */
  needs: ('xsi-type' | 'undeclared')[];
  direction: 'backward' | 'forward';
  /** Where in the document it is refused. */
  path: string;
  message: string;
  /** The smallest document that shows it. When that is too large to write, `abridged` stands in its place. */
  xml?: string;
  /** For JSON Schemas and JSON types, in place of `xml`. `path` is then a JSON Pointer. */
  json?: string;
  abridged?: string;
  size: number;
  /** The elements in which the same cause shows. */
  parents: string[];
  old: FilePosition;
  new: FilePosition;
  /** The reason for which `hedgecheck.json` accepts it. */
  accepted?: string;
}

export interface CompareResult {
  verdict: 'holds' | 'fails' | 'unknown';
  /** False when breaks may be missing from the list. */
  complete: boolean;
  /** Named types were compared, in place of documents. */
  types: boolean;
  /** What the verdict leaves out, as was asked. */
  ignored: ('xsi-type' | 'undeclared' | 'keys')[];
  /** Those with no `needs` first, and then the smallest document. */
  breaks: Break[];
  notes: string[];
  /** The faults that did not stop a schema, or the project file, from being read. */
  warnings: (FilePosition & { message: string })[];
}

export interface ProjectResult {
  /** The gravest of the schemas' verdicts. Accepted breaks keep it at `fails`. */
  verdict: CompareResult['verdict'];
  schemas: (CompareResult & {
    /** From the working folder. */
    path: string;
    /** Only one version exists. A deleted schema has one break, without a document. */
    status?: 'new' | 'deleted';
    /** Why it could not be compared. Its verdict is then `unknown`. */
    error?: string;
  })[];
  /** About the project file, such as an accepted break that is no more. */
  warnings: CompareResult['warnings'];
}

export interface ValidateResult {
  files: {
    path: string;
    /** Absent when the document could not be read, and `error` then says why. */
    verdict?: 'valid' | 'invalid' | 'unknown';
    error?: string;
    diagnostics: Message[];
    /** There are more errors than these. */
    truncated?: boolean;
  }[];
}

export interface SampleResult {
  /** No finite document or value fits. */
  empty: boolean;
  /** A smallest one first. What neither XML nor JSON can spell is in `.hedge` notation. */
  samples: { form: 'xml' | 'json' | 'hedge'; text: string }[];
}

export interface ConvertResult {
  text: string;
  /** What the text does not say exactly. */
  losses: (FilePosition & { message: string })[];
}

export interface ProveResult {
  verdict: Assertion['verdict'];
  /** The derivation, step by step. */
  text: string;
}

export interface FormatResult {
  files: {
    path: string;
    /** Absent when the file could not be read, and `error` then says why. */
    text?: string;
    error?: string;
    changed: boolean;
    /** The syntax errors, whose declarations are left as they are. Their places are those before formatting. */
    diagnostics: Diagnostic[];
  }[];
}
