const character = (code) => `"\\u{${code.toString(16)}}"`;

function apply(operator, operands, unit) {
  return operands.length > 1 ? `(${operator} ${operands.join(' ')})` : (operands[0] ?? unit);
}

/** `node` is of refa's syntax tree. */
function term(node) {
  if (node.type === 'CharacterClass') {
    const ranges = node.characters.ranges.map(
      ({ min, max }) => `(re.range ${character(min)} ${character(max)})`,
    );
    return apply('re.union', ranges, 're.none');
  }
  if (node.type === 'Concatenation') return apply('re.++', node.elements.map(term), '(str.to_re "")');
  const body = apply('re.union', node.alternatives.map(term), 're.none');
  if (node.type !== 'Quantifier') return body;
  const { min, max } = node;
  if (max !== Infinity)
    return min === 0 && max === 1 ? `(re.opt ${body})` : `((_ re.loop ${min} ${max}) ${body})`;
  return min > 1 ? `(re.++ ((_ re.^ ${min}) ${body}) (re.* ${body}))` : `(re.${min ? '+' : '*'} ${body})`;
}

/** A script that is satisfiable just when the assertion fails. */
export function smtScript({ relation, sides }, Parser) {
  const [left, right] = sides.map((source) =>
    term(Parser.fromLiteral({ source, flags: '' }).parse({ simplify: false, maxNodes: Infinity }).expression),
  );
  const breaking = `(re.inter ${left} ${relation === '<:' ? `(re.comp ${right})` : right})`;
  return `(declare-const word String)\n(assert (str.in_re word ${breaking}))\n(check-sat)\n`;
}
