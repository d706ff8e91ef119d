#include "semantics/rule_files/rule_term_reader.hpp"

#include <algorithm>
#include <utility>

#include "language/reading/notation_reader.hpp"

namespace impcheck {
namespace {

using Op = RuleTerm::Op;

RuleTerm builtIn(Op op, RuleSort sort, std::uint32_t offset, std::vector<RuleTerm> parts) {
  return {.op = op, .sort = sort, .offset = offset, .parts = std::move(parts)};
}

RuleTerm binaryTerm(Kind kind, const RuleTerm& left, const RuleTerm& right) {
  return syntaxTerm(kind, left.offset, {left, right});
}

bool startsNumber(Symbol symbol) {
  using enum Symbol;
  return isAmong(symbol, {Name, Number, Open, Minus, Bang, OpenSquare});
}

}  // namespace

RuleTerm syntaxTerm(Kind kind, std::uint32_t offset, std::vector<RuleTerm> parts) {
  RuleTerm term = builtIn(Op::Syntax, ruleSortOf(kind), offset, std::move(parts));
  term.kind = kind;
  return term;
}

RuleTerm RuleTermReader::phrase() {
  const RuleTerm first = alternatives();
  return reader_.accept(Symbol::Semicolon) ? binaryTerm(Kind::Seq, first, phrase()) : first;
}

RuleTerm RuleTermReader::phraseBeforePremise() {
  lessOpens_ = true;
  RuleTerm term = phrase();
  lessOpens_ = false;
  return term;
}

RuleTerm RuleTermReader::alternatives() {
  RuleTerm left = binary(precedence::disjunction);
  for (std::optional<Kind> chosen;;) {
    const bool choice = reader_.at(Symbol::Choice) || reader_.at(Symbol::Or);
    if (!choice && !reader_.atWord("par")) return left;
    const Token& place = reader_.take();
    const Kind kind = choice && reader_.spelling(place) != "||" ? Kind::Choice : Kind::Par;
    if (std::exchange(chosen, kind).value_or(kind) != kind) {
      reader_.fail(place, "mixing `[]` and `par` takes parentheses");
    }
    left = binaryTerm(kind, left, binary(precedence::disjunction));
  }
}

/// The operator that comes next, unless it is the bracket of a configuration or joins commands.
std::optional<Kind> RuleTermReader::infixAfter(const RuleTerm& left) const {
  const bool isOperand = left.sort != RuleSort::Com && left.sort != RuleSort::State;
  if (reader_.at(Symbol::Or) && !isOperand) return {};
  if (reader_.at(Symbol::Less) && (lessOpens_ || !isOperand)) return {};
  if (reader_.at(Symbol::Greater) && !(isOperand && startsNumber(reader_.peek(1).symbol)))
    return {};
  return infixKind(reader_.peek().symbol);
}

RuleTerm RuleTermReader::binary(int loosest) {
  RuleTerm left = prefixed();
  for (;;) {
    if (loosest <= precedence::comparison && atMembership()) left = membership(left);
    const auto kind = infixAfter(left);
    if (!kind || constructOf(*kind).level < loosest) return left;
    if (isComparison(*kind)) {
      left = comparisons(left);
    } else {
      reader_.take();
      left = binaryTerm(*kind, left, binary(constructOf(*kind).level + 1));
    }
  }
}

/// `0 <= n < 9` means both of its links, but `t = n1 < n2` compares `t` with a comparison.
RuleTerm RuleTermReader::comparisons(const RuleTerm& left) {
  const Kind kind = infixAfter(left).value();
  reader_.take();
  const bool ofTruths = familyOf(left.sort) == RuleSort::Bexp;
  const RuleTerm right = binary(ofTruths ? precedence::comparison : precedence::sum);
  RuleTerm link = binaryTerm(kind, left, right);
  const auto next = infixAfter(right);
  return next && isComparison(*next) ? binaryTerm(Kind::And, link, comparisons(right)) : link;
}

bool RuleTermReader::atMembership() const {
  const std::string_view next = reader_.spelling(reader_.peek());
  return next == "in" || next == "∈" || next == "notin" || next == "∉" ||
         (next == "not" && reader_.atWord("in", 1));
}

RuleTerm RuleTermReader::membership(const RuleTerm& element) {
  if (reader_.accept(Symbol::Not))
    return syntaxTerm(Kind::Not, element.offset, {membership(element)});
  const std::string_view sign = reader_.spelling(reader_.take());
  RuleTerm test = builtIn(Op::HasSort, RuleSort::Bool, element.offset, {element});
  if (reader_.peek(1).symbol == Symbol::Open) {
    if (!reader_.atWord("dom") && !reader_.atWord("FV")) reader_.failExpecting("`dom` or `FV`");
    test.op = reader_.name(reader_.take()) == "dom" ? Op::InDomain : Op::Occurs;
    test.parts.push_back(atom());
  } else {
    test.parts.push_back(builtIn(Op::Numeral, readRuleSort(reader_), element.offset, {}));
  }
  return sign == "in" || sign == "∈" ? test : syntaxTerm(Kind::Not, element.offset, {test});
}

RuleTerm RuleTermReader::prefixed() {
  const Token& start = reader_.peek();
  if (reader_.accept(Symbol::Not)) {
    return syntaxTerm(Kind::Not, start.offset, {binary(precedence::negation)});
  }
  if (reader_.accept(Symbol::Bang)) {
    return atLetter(RuleSort::Var) ? letter() : syntaxTerm(Kind::Not, start.offset, {prefixed()});
  }
  if (reader_.accept(Symbol::Minus)) {
    return reader_.at(Symbol::Number) ? numeral(start, true)
                                      : syntaxTerm(Kind::Neg, start.offset, {prefixed()});
  }
  RuleTerm term = postfixed(atom(), true);
  while (familyOf(term.sort) == RuleSort::Aexp && atArgument()) {
    term = binaryTerm(Kind::App, term, postfixed(atom(), true));
  }
  if (!reader_.accept(Symbol::Becomes)) return term;
  return binaryTerm(Kind::Assign, term, binary(precedence::sum));
}

RuleTerm RuleTermReader::postfixed(RuleTerm term, bool looksUp) {
  while (reader_.accept(Symbol::OpenSquare) || reader_.accept(Symbol::OpenBrace)) {
    term = replacement(term);
  }
  if (looksUp && term.sort == RuleSort::State &&
      (reader_.at(Symbol::Open) || atLetter(RuleSort::Var))) {
    return builtIn(Op::Lookup, RuleSort::Num, term.offset, {term, atom()});
  }
  return term;
}

/// What follows the `[` of `s[x |-> n]`, `s[x := n]` or `s[n/x]`, and likewise for a term.
/// Braces may stand for the brackets.
RuleTerm RuleTermReader::replacement(RuleTerm term) {
  const bool braced = reader_.previous().symbol == Symbol::OpenBrace;
  const bool ofState = term.sort == RuleSort::State;
  const auto replaced = [&](const RuleTerm& variable, const RuleTerm& value) {
    return builtIn(ofState ? Op::Update : Op::Substitute, familyOf(term.sort), term.offset,
                   {term, variable, value});
  };
  do {
    const Symbol sign = reader_.peek(1).symbol;
    if (sign == Symbol::MapsTo || sign == Symbol::Arrow || sign == Symbol::Becomes) {
      const RuleTerm variable = atom();
      reader_.take();
      term = replaced(variable, phrase());
    } else {
      const RuleTerm quotient = phrase();
      if (quotient.op != Op::Syntax || quotient.kind != Kind::Div) {
        reader_.failExpecting("`|->`, as in `s[x |-> n]`");
      }
      term = replaced(quotient.parts[1], quotient.parts[0]);
    }
  } while (reader_.accept(Symbol::Comma));
  reader_.expect(braced ? Symbol::CloseBrace : Symbol::CloseSquare, braced ? "`}`" : "`]`");
  return term;
}

RuleTerm RuleTermReader::atom() {
  const Token& start = reader_.peek();
  const std::size_t bracket = reader_.at(Symbol::Name) ? 1 : 0;
  if (reader_.peek(bracket).symbol == Symbol::OpenSquare &&
      reader_.peek(bracket + 1).symbol == Symbol::OpenSquare) {
    return meaning();
  }
  if (reader_.at(Symbol::Number)) return numeral(start, false);
  if (reader_.accept(Symbol::Lambda) || reader_.acceptWord("fun")) return abstraction(start);
  if (const std::optional<Kind> kind = constructHere()) return byNotation(*kind);
  if (reader_.at(Symbol::Name)) return letter();
  reader_.expect(Symbol::Open, "a term, a state or a letter");
  const bool lessOpened = std::exchange(lessOpens_, false);
  RuleTerm inner = phrase();
  lessOpens_ = lessOpened;
  reader_.expect(Symbol::Close, "`)`");
  return inner;
}

RuleTerm RuleTermReader::numeral(const Token& start, bool negative) {
  RuleTerm term = builtIn(Op::Numeral, RuleSort::Num, start.offset, {});
  term.number = Integer::parse(reader_.spelling(reader_.take())).value();
  if (negative) term.number = -term.number;
  return term;
}

/// `A[[a]]s`, `B[[b]]s`, either of them without its name, or `N[[n]]`.
RuleTerm RuleTermReader::meaning() {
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
  RuleTerm inner = phrase();
  reader_.expect(Symbol::CloseSquare, "`]]`");
  reader_.expect(Symbol::CloseSquare, "`]]`");
  if (ofNumeral) return inner;
  if (!reader_.at(Symbol::Name) && !reader_.at(Symbol::Open)) {
    reader_.failExpecting("a state after `]]`, as in `A[[a]]s`");
  }
  const bool truth = ofTruth || (!ofNumber && familyOf(inner.sort) == RuleSort::Bexp);
  return builtIn(Op::Meaning, truth ? RuleSort::Bool : RuleSort::Num, start.offset,
                 {inner, postfixed(atom(), false)});
}

RuleTerm RuleTermReader::abstraction(const Token& start) {
  const RuleTerm parameter = letter();
  const bool curried = atLetter(RuleSort::Var);
  if (!curried) reader_.expect(Symbol::Dot, "`->` or `.` after the parameter");
  return syntaxTerm(Kind::Fun, start.offset,
                    {parameter, curried ? abstraction(start) : binary(precedence::sum)});
}

/// Whether an argument follows. A gap wider than one space starts the next premise or condition.
bool RuleTermReader::atArgument() const {
  const Token& next = reader_.peek();
  if (lessOpens_ || next.startsLine || next.offset > reader_.previous().end() + 1) return false;
  return next.symbol == Symbol::Number || next.symbol == Symbol::Open ||
         next.symbol == Symbol::Lambda || atLetter(RuleSort::Var) || atLetter(RuleSort::Num) ||
         atLetter(RuleSort::Val) || atLetter(RuleSort::Aexp);
}

/// The construct whose first word is next, unless that word is a declared letter.
std::optional<Kind> RuleTermReader::constructHere() const {
  if (reader_.at(Symbol::True)) return Kind::True;  // these two have other spellings
  if (reader_.at(Symbol::False)) return Kind::False;
  const std::string word = reader_.name(reader_.peek());
  const std::optional<Kind> kind = constructStartingWith(word);
  const bool isLetter = reader_.at(Symbol::Name) && alphabet_.find(word) != nullptr;
  if (!kind || isLetter || *kind == Kind::Not) return {};
  return isInRuleFiles(*kind) ? kind : std::nullopt;
}

RuleTerm RuleTermReader::byNotation(Kind kind) {
  RuleTerm term = syntaxTerm(kind, reader_.take().offset);
  for (NotationReader notation(kind); const Hole* hole = notation.nextHole(reader_);) {
    term.parts.push_back(hole->sort == Sort::Var    ? letter()
                         : hole->sort == Sort::Aexp ? binary(precedence::sum)
                         : !notation.atEnd()        ? phrase()
                         : hole->sort == Sort::Com  ? body()
                                                    : binary(precedence::disjunction));
  }
  // In a `where`, an `if` may choose between values.
  if (kind == Kind::If) term.sort = familyOf(term.parts[1].sort);
  return term;
}

RuleTerm RuleTermReader::body() {
  const bool bracketed = reader_.at(Symbol::Open);
  RuleTerm term = binary(precedence::disjunction);
  if (!bracketed && reader_.at(Symbol::Semicolon)) {
    reader_.warn(reader_.peek(),
                 "the body ends before this `;`; parentheses would say which "
                 "reading is meant");
  }
  return term;
}

bool RuleTermReader::atLetter(RuleSort sort) const {
  const Token& token = reader_.peek();
  if (token.symbol != Symbol::Name) return false;
  const Alphabet::Entry* entry = alphabet_.find(plainLetter(reader_.name(token)));
  return entry != nullptr && entry->sort == sort;
}

RuleTerm RuleTermReader::letter() {
  const Token& token = reader_.expect(Symbol::Name, "a letter");
  const std::string name = plainLetter(reader_.name(token));
  const Alphabet::Entry* entry = alphabet_.find(name);
  if (entry == nullptr) alphabet_.refuseUndeclared(reader_, token);
  RuleTerm term = builtIn(Op::Letter, entry->sort, token.offset, {});
  term.letter = static_cast<std::uint32_t>(std::ranges::find(letters_, name) - letters_.begin());
  if (term.letter == letters_.size()) letters_.push_back(name);
  return term;
}

}  // namespace impcheck
