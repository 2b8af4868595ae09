// Well-formed texts that between them use every construct of their languages.
import { readdirSync, readFileSync } from 'node:fs';

const examples = new URL('../../examples/', import.meta.url);

export const LIBRARY = `/// A line of text.
type Line = line[string]
type Block = block[(Line | Block)*]
`;

export const HEDGE = [
  `import "lib.hedge" as m
namespace p = "urn:p"
primitive token
/** 😀 */ type Doc = p:doc[@id[ID], @lang["en" | "fr"]?, @*[string]*, m::Line+, m::Block{0,3}]
type Loose = p:*[@*[string]*, any]
assert Doc <: Loose
assert xml(Loose) !<: xml(Doc)
assert m::Block disjoint m::Line
`,
  `type Code = /[A-Z]{2}\\d+/ | string(minLength = 2, maxLength = 5) | decimal(minInclusive = -1.5) | true
type All = all[a[] ~ b[Code]? ~ c[list(int)]*]
type Left = Left, a[] | b[]
type Tree = (f[$x, $x] | g[]){$x*}{$x = leaf[]}
assert All - all[a[], item*] & *[any] == none
assert (a[]*, b[]*) after a[] <: Tree | b[]*
assert deterministic a[]?, (a[] | b[]){2,}
`,
  ...readdirSync(examples)
    .filter((name) => name.endsWith('.hedge'))
    .map((name) => readFileSync(new URL(name, examples), 'utf8').replace(/^\/\/.*\n/gm, '')),
];

export const DTD_PART = '<!ELEMENT br EMPTY>';

export const DTD = [
  `<?xml version="1.0" encoding="UTF-8"?>
<!-- A paper. --><?note x?>
<!ENTITY % inline "#PCDATA | br | em">
<!ENTITY % draft 'INCLUDE'>
<!ENTITY % part PUBLIC "-//X//EN" "part.ent">%part;
<![%draft;[ <!ELEMENT em (%inline;)*> <![IGNORE[ <![ x ]]> ]]> ]]>
<!ELEMENT r (title, (p | em)+, r?)>
<!ELEMENT title (#PCDATA)>
<!ELEMENT p ANY>
`,
  `<!ELEMENT r (x:a*, (b, b)?)>
<!ELEMENT x:a EMPTY>
<!ELEMENT b (#PCDATA)*>
<!NOTATION png SYSTEM "png">
<!ENTITY dash "&#8212;&#x41;&amp;">
<!ENTITY logo SYSTEM "logo.png" NDATA png>
<!ATTLIST r xmlns CDATA #FIXED "urn:r" xmlns:x CDATA "urn:x" id ID #REQUIRED lang (en | fr) 'en'>
<!ATTLIST b see IDREFS #IMPLIED kind NOTATION (png) #IMPLIED src ENTITY "logo" n NMTOKENS "a b" t CDATA "&dash;">
`,
];

export const COMPACT_PART = 'inline = element em { text } start = notAllowed';

export const COMPACT = [
  `default namespace d = "urn:d" namespace x = "urn:x" namespace local = ""
datatypes t = "http://www.w3.org/2001/XMLSchema-datatypes"
## The root.
start = element r { attribute id { t:ID }?, (\\list & other*), mixed { inline* } }
include "part.rnc" inherit = x { start |= element s { empty } }
div { inline |= element x:b { t:string { minLength = "1" pattern = "a+" } - ("a" | 'aa') } }
\\list = element l { list { t:int+, token "a" ~ """b""" } }
other = element * - (d:* | local:*) { attribute x:* { text }* }
`,
  `namespace a = "urn:a" # A comment.
[ a:note = "\\x{41}" a:doc [ "text" a:b [ ] ] ]
element r | s {
  grammar { start = item >> a:after [ ] item &= element i { grammar { start = parent item? } } },
  (attribute k { string "v" } | element k { xsd:decimal { maxExclusive = "5" } })
}
`,
];

export const XSD = [
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
<xs:element name="r" type="Wide" nillable="true"/><xs:element name="s" type="Wide" substitutionGroup="r"/>
<xs:complexType name="Base" mixed="false"><xs:group ref="Parts" maxOccurs="2"/><xs:attribute name="n" type="Small" default="1"/></xs:complexType>
<xs:complexType name="Wide"><xs:complexContent><xs:extension base="Base"><xs:anyAttribute processContents="lax"/></xs:extension></xs:complexContent></xs:complexType>
<xs:group name="Parts"><xs:choice><xs:element ref="r" minOccurs="0"/><xs:element name="t" type="Some"/></xs:choice></xs:group>
<xs:simpleType name="Small"><xs:restriction base="xs:int"><xs:maxInclusive value="5"/></xs:restriction></xs:simpleType>
<xs:simpleType name="Some"><xs:union memberTypes="Small xs:date"/></xs:simpleType>
</xs:schema>`,
];

export const REGEX = [
  '[a-z-[aeiou]]+(\\.\\d{1,3}|_x?)*',
  '\\p{Lu}\\P{IsBasicLatin}?\\i\\c*|[^\\s\\-\\]]{2,}',
  '(ab|a.){0,4}[\\w-[\\d]]\\n\\S😀',
];
