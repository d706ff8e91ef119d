#include "semantics/rule_files/rule_parser.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "semantics/rule_files/rule_term_reader.hpp"
#include "semantics/rule_files/sort_checker.hpp"

namespace impcheck {
namespace {

// Both are far above real use. The first also bounds the depth of recursion on a rule's terms.
constexpr std::size_t mostTokens = 600;
constexpr std::size_t mostInstances = 256;

class RuleParser {
 public:
  explicit RuleParser(const RuleContext& context)
      : context_(context), sorter_(context.source, rule_.letters, context.style) {}

  Rule rule(TokenSpan body) {
    std::vector<Sequent> below;
    std::optional<Token> bar;
    for (TokenSpan line : logicalLines(context_.source, body)) {
      if (const std::size_t length = barLength(context_.source, line)) {
        if (bar) fail(line[0].offset, "a rule has one bar; a new rule starts with `rule NAME`");
        bar = line[0];
        rule_.premises = std::exchange(below, {});
        line = line.subspan(length);
        if (!line.empty() && !startsConditions(line[0])) {
          fail(line[0].offset,
               "expected the end of the line; the conclusion goes under the bar, "
               "and the rule's name after `rule`");
        }
      }
      judgements(withoutConditions(line), below);
    }
    if (below.empty()) {
      fail(bar.value_or(body[0]).offset,
           bar ? "expected a conclusion under the bar"
               : "expected a conclusion with an arrow, such as `<skip, s> -> s`");
    }
    if (below.size() > 1) {
      fail(below[1].from.term->offset,
           bar ? "a rule has one conclusion; a new rule starts with `rule NAME`"
               : "expected `---` between the premises and the conclusion, or `rule NAME`");
    }
    rule_.conclusion = below[0];
    rule_.written.conclusion = rule_.written.premises.back();
    rule_.written.premises.pop_back();
    readConditions();
    return rule_;
  }

  std::vector<Rule> finals(TokenSpan body) {
    const TokenSpan listed = beforeWhere(body);
    if (listed.empty()) fail(body[0].offset, "expected a configuration such as `<skip, s>`");
    std::vector<Shape> shapes;
    for (TokenReader reader = readerOf(listed); !reader.at(Symbol::End);) {
      shapes.push_back(shape(reader, false));
      if (shapes.back().term) sorter_.subject(shapes.back());
      if (!reader.accept(Symbol::Comma) && !reader.peek().startsLine) {
        reader.failExpecting("`,` or the end of the line");
      }
    }
    readConditions();
    rule_.written.conclusion = writtenText(context_.source, body, brackets_);
    std::vector<Rule> rules;
    for (const Shape& terminal : shapes) {
      rule_.conclusion.from = terminal;
      if (terminal.term) rules.push_back(rule_);  // a bare state is final in any case
    }
    return rules;
  }

 private:
  [[noreturn]] void fail(std::size_t offset, std::string message) const {
    throw InputError(context_.source.error(offset, std::move(message)));
  }
  TokenReader readerOf(TokenSpan tokens) const {
    return {context_.source, tokens, context_.warnings};
  }
  RuleTermReader termsOf(TokenReader& reader) { return {reader, context_.alphabet, rule_.letters}; }

  std::string writtenSince(const Token& start, const TokenReader& reader) const {
    return writtenText(context_.source, {&start, &reader.previous() + 1}, brackets_);
  }

  bool isWhere(const Token& token) const { return textOf(context_.source, token) == "where"; }
  bool startsConditions(const Token& token) const {
    return isWhere(token) || token.symbol == Symbol::If;
  }

  /// Returns the tokens before a `where`, and saves the rest as a condition.
  TokenSpan beforeWhere(TokenSpan line) {
    const auto where =
        std::ranges::find_if(line, [&](const Token& token) { return isWhere(token); });
    if (where != line.end()) conditionLines_.emplace_back(where, line.end());
    return {line.begin(), where};
  }

  /// A line without an arrow is a condition, above the bar or under it.
  TokenSpan withoutConditions(TokenSpan line) {
    line = beforeWhere(line);
    if (line.empty() || hasArrow(line) || line[0].symbol == Symbol::Less ||
        line[0].symbol == Symbol::OpenAngle) {
      return line;
    }
    conditionLines_.push_back(line);
    return {};
  }

  void judgements(TokenSpan line, std::vector<Sequent>& into) {
    if (line.empty()) return;
    TokenReader reader = readerOf(line);
    const auto rest = [&] { return reader.tokensFrom(reader.peek()); };
    do {
      const Token& start = reader.peek();
      Sequent sequent{.from = shape(reader, false)};
      if (!sequent.from.term) reader.fail(start, "a bare state is final: it takes no arrow");
      reader.expect(Symbol::Arrow, "an arrow such as `->` or `=>`");
      if (reader.at(Symbol::Times)) {
        reader.fail(reader.peek(), "`->*` is not supported: a judgement is one use of the rules");
      }
      sequent.to = shape(reader, hasArrow(rest()));
      sorter_.sequent(sequent);
      into.push_back(std::move(sequent));
      rule_.written.premises.push_back(writtenSince(start, reader));
      reader.accept(Symbol::Comma);
    } while (hasArrow(rest()));
    if (rest().empty()) return;
    if (!reader.at(Symbol::If) && !reader.at(Symbol::Name)) {
      reader.failExpecting("`where` or the end of the line");
    }
    conditionLines_.push_back(rest());
  }

  /// Whether the `(` that comes next holds a pair.
  static bool atPair(const TokenReader& reader) {
    if (!reader.at(Symbol::Open)) return false;
    for (std::size_t ahead = 1, depth = 1; depth > 0; ++ahead) {
      const Symbol symbol = reader.peek(ahead).symbol;
      if (symbol == Symbol::End) break;
      if (symbol == Symbol::Comma && depth == 1) return true;
      if (symbol == Symbol::Open || symbol == Symbol::OpenSquare) ++depth;
      if (symbol == Symbol::Close || symbol == Symbol::CloseSquare) --depth;
    }
    return false;
  }

  Shape shape(TokenReader& reader, bool premiseFollows) {
    RuleTermReader terms = termsOf(reader);
    const bool round = atPair(reader);
    if (!round && !reader.at(Symbol::Less) && !reader.at(Symbol::OpenAngle)) {
      RuleTerm bare = premiseFollows ? terms.phraseBeforePremise() : terms.phrase();
      return bare.sort == RuleSort::State ? Shape{.state = bare} : Shape{.term = bare};
    }
    brackets_[reader.take().offset] = "⟨";
    RuleTerm first = terms.phrase();
    reader.expect(Symbol::Comma, "`,` between the term and the state");
    RuleTerm second = terms.phrase();
    if (round) {
      reader.expect(Symbol::Close, "`)` after the configuration");
    } else if (!reader.accept(Symbol::CloseAngle)) {
      reader.expect(Symbol::Greater, "`>` after the configuration");
    }
    brackets_[reader.previous().offset] = "⟩";
    if (first.sort == RuleSort::State) std::swap(first, second);
    return {std::move(first), std::move(second)};
  }

  /// Conditions come last, as their reading depends on which letters the judgements determine.
  void readConditions() {
    for (const TokenSpan line : conditionLines_) {
      TokenReader reader = readerOf(line);
      if (startsConditions(reader.peek())) reader.take();
      do {
        reader.acceptWord("where");
        const Token& start = reader.peek();
        rule_.conditions.push_back(condition(reader));
        rule_.written.conditions.push_back(writtenSince(start, reader));
        sorter_.condition(rule_.conditions.back());
      } while (reader.accept(Symbol::Comma) || reader.atWord("where") ||
               (reader.peek().startsLine && !reader.at(Symbol::End)));
      reader.expect(Symbol::End, "`,` or the end of the line after the condition");
    }
  }

  /// Reads one condition. By precedence `t = t1 and t2` would be two, but it is read as a
  /// definition of `t` if nothing else determines `t`.
  RuleTerm condition(TokenReader& reader) {
    if (reader.at(Symbol::Name) && reader.peek(1).symbol == Symbol::Equal) {
      TokenReader ahead = reader;
      const RuleTerm defined = termsOf(ahead).letter();
      ahead.take();
      if (familyOf(defined.sort) == RuleSort::Bexp && !isDetermined(defined)) {
        const RuleTerm definition = termsOf(ahead).phrase();
        if (!mentions(definition, defined) && !listsEquations(definition)) {
          while (&reader.peek() != &ahead.peek() && !reader.at(Symbol::End)) reader.take();
          return syntaxTerm(Kind::Eq, defined.offset, {defined, definition});
        }
      }
    }
    return termsOf(reader).phrase();
  }

  /// Whether this is the rest of something like `t1 = B[[b1]]s and t2 = B[[b2]]s`.
  bool listsEquations(const RuleTerm& term) const {
    if (term.op != RuleTerm::Op::Syntax || !isConnective(term.kind)) return false;
    const RuleTerm& last = term.parts[1];
    if (last.op == RuleTerm::Op::Syntax && last.kind == Kind::Eq) {
      const RuleTerm& left = last.parts[0];
      if (familyOf(left.sort) == RuleSort::Bexp) return true;
      if (left.op == RuleTerm::Op::Letter && !isDetermined(left)) return true;
    }
    return listsEquations(term.parts[0]);
  }

  static bool mentions(const RuleTerm& term, const RuleTerm& letter) {
    bool found = false;
    forEachPart(term, [&](const RuleTerm& part) {
      found = found || (part.op == RuleTerm::Op::Letter && part.letter == letter.letter);
    });
    return found;
  }

  bool isDetermined(const RuleTerm& letter) const {
    const auto binds = [&](const Shape& shape) {
      return (shape.term && mentions(*shape.term, letter)) ||
             (shape.state && mentions(*shape.state, letter));
    };
    const auto defines = [&](const RuleTerm& earlier) {
      return earlier.op == RuleTerm::Op::Same && mentions(earlier.parts[0], letter);
    };
    return binds(rule_.conclusion.from) ||
           std::ranges::any_of(rule_.premises,
                               [&](const Sequent& premise) { return binds(premise.to); }) ||
           std::ranges::any_of(rule_.conditions, defines);
  }

  const RuleContext& context_;
  Rule rule_;
  SortChecker sorter_;
  std::vector<TokenSpan> conditionLines_;
  std::map<std::uint32_t, std::string_view> brackets_;
};

/// `body` once for each way of putting operators in the place of its operator letters.
std::vector<std::vector<Token>> instancesOf(const RuleContext& context, TokenSpan body) {
  const TokenReader reader(context.source, body, context.warnings);
  std::size_t symbols = 0;
  for (const TokenSpan line : logicalLines(context.source, body)) {
    symbols += line.size() - barLength(context.source, line);
  }
  if (symbols > mostTokens) {
    reader.fail(body[0], fmt::format("this is longer than the limit of {} symbols", mostTokens));
  }
  std::vector<std::vector<Token>> instances{{body.begin(), body.end()}};
  const auto letterOf = [&](const Token& token) {
    return token.symbol == Symbol::Name ? plainLetter(reader.name(token)) : "";
  };
  for (std::size_t i = 0; i < body.size(); ++i) {
    const std::string name = letterOf(instances[0][i]);
    const Alphabet::Entry* entry = context.alphabet.find(name);
    if (entry == nullptr || entry->operators.empty()) continue;
    if (instances.size() * entry->operators.size() > mostInstances) {
      reader.fail(body[i], fmt::format("this stands for more than {} rules", mostInstances));
    }
    for (const std::vector<Token>& general : std::exchange(instances, {})) {
      for (const Symbol symbol : entry->operators) {
        for (Token& token : instances.emplace_back(general)) {
          if (letterOf(token) == name) token.symbol = symbol;
        }
      }
    }
  }
  return instances;
}

}  // namespace

std::vector<Rule> parseRule(const RuleContext& context, TokenSpan body) {
  std::vector<Rule> rules;
  for (const std::vector<Token>& instance : instancesOf(context, body)) {
    rules.push_back(RuleParser(context).rule(instance));
  }
  return rules;
}

std::vector<Rule> parseFinals(const RuleContext& context, TokenSpan body) {
  std::vector<Rule> rules;
  for (const std::vector<Token>& instance : instancesOf(context, body)) {
    for (Rule& rule : RuleParser(context).finals(instance)) rules.push_back(std::move(rule));
  }
  return rules;
}

}  // namespace impcheck
