#include "semantics/rule_files/form_parser.hpp"

#include <algorithm>
#include <utility>

#include "language/terms/precedence.hpp"

namespace impcheck {
namespace {

using Op = Form::Op;

constexpr auto infixOperators = std::to_array<std::pair<Symbol, Kind>>({
    // clang-format off
    {Symbol::Or, Kind::Or}, {Symbol::And, Kind::And}, {Symbol::Equal, Kind::Eq},
    {Symbol::NotEqual, Kind::Ne}, {Symbol::Less, Kind::Lt}, {Symbol::LessEqual, Kind::Le},
    {Symbol::Greater, Kind::Gt}, {Symbol::GreaterEqual, Kind::Ge}, {Symbol::Plus, Kind::Add},
    {Symbol::Minus, Kind::Sub}, {Symbol::Times, Kind::Mul}, {Symbol::Divide, Kind::Div},
    {Symbol::Modulo, Kind::Mod},
    // clang-format on
});

Form builtIn(Op op, RuleSort sort, std::uint32_t offset, std::vector<Form> parts) {
  return {.op = op, .sort = sort, .offset = offset, .parts = std::move(parts)};
}

Form binaryForm(Kind kind, const Form& left, const Form& right) {
  return syntaxForm(kind, left.offset, {left, right});
}

bool startsNumber(Symbol symbol) {
  return symbol == Symbol::Name || symbol == Symbol::Number || symbol == Symbol::Open ||
         symbol == Symbol::Minus || symbol == Symbol::Bang || symbol == Symbol::OpenSquare;
}

}  // namespace

Form syntaxForm(Kind kind, std::uint32_t offset, std::vector<Form> parts) {
  Form form = builtIn(Op::Syntax, ruleSortOf(kind), offset, std::move(parts));
  form.kind = kind;
  return form;
}

Form FormParser::phrase() {
  const Form first = alternatives();
  return reader_.accept(Symbol::Semicolon) ? binaryForm(Kind::Seq, first, phrase()) : first;
}

Form FormParser::phraseBeforePremise() {
  lessOpens_ = true;
  Form form = phrase();
  lessOpens_ = false;
  return form;
}

Form FormParser::alternatives() {
  Form left = binary(precedence::disjunction);
  for (std::optional<Kind> chosen;;) {
    const bool choice = reader_.at(Symbol::Choice) || reader_.at(Symbol::Or);
    if (!choice && !reader_.atWord("par")) return left;
    const Token& place = reader_.take();
    const Kind kind = choice && reader_.spelling(place) != "||" ? Kind::Choice : Kind::Par;
    if (std::exchange(chosen, kind).value_or(kind) != kind) {
      reader_.fail(place, "mixing `[]` and `par` takes parentheses");
    }
    left = binaryForm(kind, left, binary(precedence::disjunction));
  }
}

/// The operator that comes next, unless it is the bracket of a configuration or joins commands.
std::optional<Kind> FormParser::infixAfter(const Form& left) const {
  const bool isOperand = left.sort != RuleSort::Com && left.sort != RuleSort::State;
  if (reader_.at(Symbol::Or) && !isOperand) return {};
  if (reader_.at(Symbol::Less) && (lessOpens_ || !isOperand)) return {};
  if (reader_.at(Symbol::Greater) && !(isOperand && startsNumber(reader_.peek(1).symbol)))
    return {};
  for (const auto& [symbol, kind] : infixOperators) {
    if (reader_.at(symbol)) return kind;
  }
  return {};
}

Form FormParser::binary(int loosest) {
  Form left = prefixed();
  for (;;) {
    if (loosest <= precedence::comparison && atMembership()) left = membership(left);
    const auto kind = infixAfter(left);
    if (!kind || precedence::of(*kind) < loosest) return left;
    if (isComparison(*kind)) {
      left = comparisons(left);
    } else {
      reader_.take();
      left = binaryForm(*kind, left, binary(precedence::of(*kind) + 1));
    }
  }
}

/// `0 <= n < 9` means both of its links, but `t = n1 < n2` compares `t` with a comparison.
Form FormParser::comparisons(const Form& left) {
  const Kind kind = infixAfter(left).value();
  reader_.take();
  const bool ofTruths = familyOf(left.sort) == RuleSort::Bexp;
  const Form right = binary(ofTruths ? precedence::comparison : precedence::sum);
  Form link = binaryForm(kind, left, right);
  const auto next = infixAfter(right);
  return next && isComparison(*next) ? binaryForm(Kind::And, link, comparisons(right)) : link;
}

bool FormParser::atMembership() const {
  const std::string_view next = reader_.spelling(reader_.peek());
  return next == "in" || next == "∈" || next == "notin" || next == "∉" ||
         (next == "not" && reader_.atWord("in", 1));
}

Form FormParser::membership(const Form& element) {
  if (reader_.accept(Symbol::Not))
    return syntaxForm(Kind::Not, element.offset, {membership(element)});
  const std::string_view sign = reader_.spelling(reader_.take());
  Form test = builtIn(Op::HasSort, RuleSort::Bool, element.offset, {element});
  if (reader_.peek(1).symbol == Symbol::Open) {
    if (!reader_.atWord("dom") && !reader_.atWord("FV")) reader_.failExpecting("`dom` or `FV`");
    test.op = reader_.name(reader_.take()) == "dom" ? Op::InDomain : Op::Occurs;
    test.parts.push_back(atom());
  } else {
    test.parts.push_back(builtIn(Op::Numeral, readRuleSort(reader_), element.offset, {}));
  }
  return sign == "in" || sign == "∈" ? test : syntaxForm(Kind::Not, element.offset, {test});
}

Form FormParser::prefixed() {
  const Token& start = reader_.peek();
  if (reader_.accept(Symbol::Not)) {
    return syntaxForm(Kind::Not, start.offset, {binary(precedence::negation)});
  }
  if (reader_.accept(Symbol::Bang)) {
    return atLetter(RuleSort::Var) ? letter() : syntaxForm(Kind::Not, start.offset, {prefixed()});
  }
  if (reader_.accept(Symbol::Minus)) {
    return reader_.at(Symbol::Number) ? numeral(start, true)
                                      : syntaxForm(Kind::Neg, start.offset, {prefixed()});
  }
  Form form = postfixed(atom(), true);
  while (familyOf(form.sort) == RuleSort::Aexp && atArgument()) {
    form = binaryForm(Kind::App, form, postfixed(atom(), true));
  }
  if (!reader_.accept(Symbol::Becomes)) return form;
  return binaryForm(Kind::Assign, form, binary(precedence::sum));
}

Form FormParser::postfixed(Form form, bool looksUp) {
  while (reader_.accept(Symbol::OpenSquare) || reader_.accept(Symbol::OpenBrace)) {
    form = replacement(form);
  }
  if (looksUp && form.sort == RuleSort::State &&
      (reader_.at(Symbol::Open) || atLetter(RuleSort::Var))) {
    return builtIn(Op::Lookup, RuleSort::Num, form.offset, {form, atom()});
  }
  return form;
}

/// What follows the `[` of `s[x |-> n]`, `s[x := n]` or `s[n/x]`, and likewise for a term.
/// Braces may stand for the brackets.
Form FormParser::replacement(Form form) {
  const bool braced = reader_.previous().symbol == Symbol::OpenBrace;
  const bool ofState = form.sort == RuleSort::State;
  const auto replaced = [&](const Form& variable, const Form& value) {
    return builtIn(ofState ? Op::Update : Op::Substitute, familyOf(form.sort), form.offset,
                   {form, variable, value});
  };
  do {
    const Symbol sign = reader_.peek(1).symbol;
    if (sign == Symbol::MapsTo || sign == Symbol::Arrow || sign == Symbol::Becomes) {
      const Form variable = atom();
      reader_.take();
      form = replaced(variable, phrase());
    } else {
      const Form quotient = phrase();
      if (quotient.op != Op::Syntax || quotient.kind != Kind::Div) {
        reader_.failExpecting("`|->`, as in `s[x |-> n]`");
      }
      form = replaced(quotient.parts[1], quotient.parts[0]);
    }
  } while (reader_.accept(Symbol::Comma));
  reader_.expect(braced ? Symbol::CloseBrace : Symbol::CloseSquare, braced ? "`}`" : "`]`");
  return form;
}

Form FormParser::atom() {
  const Token& start = reader_.peek();
  const std::size_t bracket = reader_.at(Symbol::Name) ? 1 : 0;
  if (reader_.peek(bracket).symbol == Symbol::OpenSquare &&
      reader_.peek(bracket + 1).symbol == Symbol::OpenSquare) {
    return meaning();
  }
  if (reader_.at(Symbol::Number)) return numeral(start, false);
  if (reader_.at(Symbol::If)) return conditional();
  if (reader_.accept(Symbol::True)) return syntaxForm(Kind::True, start.offset);
  if (reader_.accept(Symbol::False)) return syntaxForm(Kind::False, start.offset);
  if (reader_.accept(Symbol::Skip)) return syntaxForm(Kind::Skip, start.offset);
  if (reader_.acceptWord("abort")) return syntaxForm(Kind::Abort, start.offset);
  if (reader_.accept(Symbol::While)) {
    const Form guard = phrase();
    reader_.expect(Symbol::Do, "`do` after the loop's condition");
    return syntaxForm(Kind::While, start.offset, {guard, body()});
  }
  if (reader_.acceptWord("repeat")) {
    const Form repeated = phrase();
    if (!reader_.acceptWord("until")) reader_.failExpecting("`until` after the body of `repeat`");
    return syntaxForm(Kind::Repeat, start.offset, {repeated, binary(precedence::disjunction)});
  }
  if (reader_.accept(Symbol::Lambda) || reader_.acceptWord("fun")) return abstraction(start);
  if (reader_.acceptWord("let")) return binding(start);
  if (reader_.at(Symbol::Name)) return letter();
  reader_.expect(Symbol::Open, "a term, a state or a letter");
  const bool lessOpened = std::exchange(lessOpens_, false);
  Form inner = phrase();
  lessOpens_ = lessOpened;
  reader_.expect(Symbol::Close, "`)`");
  return inner;
}

Form FormParser::numeral(const Token& start, bool negative) {
  Form form = builtIn(Op::Numeral, RuleSort::Num, start.offset, {});
  form.number = Integer::parse(reader_.spelling(reader_.take())).value();
  if (negative) form.number = -form.number;
  return form;
}

/// `A[[a]]s`, `B[[b]]s`, either of them without its name, or `N[[n]]`.
Form FormParser::meaning() {
  const Token& start = reader_.peek();
  const std::string name = reader_.at(Symbol::Name) ? reader_.name(reader_.take()) : "";
  const bool ofNumeral = name == "N" || name == "𝒩";
  const bool ofNumber = name == "A" || name == "𝒜";
  const bool ofTruth = name == "B" || name == "ℬ";
  if (!name.empty() && !ofNumeral && !ofNumber && !ofTruth) {
    reader_.fail(start, "only `A[[a]]s`, `B[[b]]s` and `N[[n]]` are built in");
  }
  reader_.take();
  reader_.take();
  Form term = phrase();
  reader_.expect(Symbol::CloseSquare, "`]]`");
  reader_.expect(Symbol::CloseSquare, "`]]`");
  if (ofNumeral) return term;
  if (!reader_.at(Symbol::Name) && !reader_.at(Symbol::Open)) {
    reader_.failExpecting("a state after `]]`, as in `A[[a]]s`");
  }
  const bool truth = ofTruth || (!ofNumber && familyOf(term.sort) == RuleSort::Bexp);
  return builtIn(Op::Meaning, truth ? RuleSort::Bool : RuleSort::Num, start.offset,
                 {term, postfixed(atom(), false)});
}

Form FormParser::abstraction(const Token& start) {
  const Form parameter = letter();
  const bool curried = atLetter(RuleSort::Var);
  if (!curried) reader_.expect(Symbol::Dot, "`->` or `.` after the parameter");
  return syntaxForm(Kind::Fun, start.offset,
                    {parameter, curried ? abstraction(start) : binary(precedence::sum)});
}

Form FormParser::binding(const Token& start) {
  const Form variable = letter();
  reader_.expect(Symbol::Equal, "`=` after the variable");
  const Form bound = binary(precedence::sum);
  if (!reader_.acceptWord("in")) reader_.failExpecting("`in`, as in `let x = a1 in a2`");
  return syntaxForm(Kind::Let, start.offset, {variable, bound, binary(precedence::sum)});
}

/// A wider gap than one space parts a result from the next premise or condition on its line.
bool FormParser::atArgument() const {
  const Token& next = reader_.peek();
  if (lessOpens_ || next.startsLine || next.offset > reader_.previous().end() + 1) return false;
  return next.symbol == Symbol::Number || next.symbol == Symbol::Open ||
         next.symbol == Symbol::Lambda || atLetter(RuleSort::Var) || atLetter(RuleSort::Num) ||
         atLetter(RuleSort::Val) || atLetter(RuleSort::Aexp);
}

Form FormParser::conditional() {
  const Token& start = reader_.take();
  const Form guard = phrase();
  reader_.expect(Symbol::Then, "`then` after the condition");
  const Form whenTrue = phrase();
  reader_.expect(Symbol::Else, "`else`");
  Form form = syntaxForm(Kind::If, start.offset, {guard, whenTrue, body()});
  form.sort = familyOf(whenTrue.sort);  // in a `where`, it may choose between values
  return form;
}

Form FormParser::body() {
  const bool bracketed = reader_.at(Symbol::Open);
  Form form = binary(precedence::disjunction);
  if (!bracketed && reader_.at(Symbol::Semicolon)) {
    reader_.warn(reader_.peek(),
                 "the body ends before this `;`; parentheses would say which "
                 "reading is meant");
  }
  return form;
}

bool FormParser::atLetter(RuleSort sort) const {
  const Token& token = reader_.peek();
  if (token.symbol != Symbol::Name) return false;
  const Alphabet::Entry* entry = alphabet_.find(plainLetter(reader_.name(token)));
  return entry != nullptr && entry->sort == sort;
}

Form FormParser::letter() {
  const Token& token = reader_.expect(Symbol::Name, "a letter");
  const std::string name = plainLetter(reader_.name(token));
  const Alphabet::Entry* entry = alphabet_.find(name);
  if (entry == nullptr) alphabet_.refuseUndeclared(reader_, token);
  Form form = builtIn(Op::Letter, entry->sort, token.offset, {});
  form.letter = static_cast<std::uint32_t>(std::find(letters_.begin(), letters_.end(), name) -
                                           letters_.begin());
  if (form.letter == letters_.size()) letters_.push_back(name);
  return form;
}

}  // namespace impcheck
