#include "syntax/command_parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "syntax/annotations.hpp"
#include "syntax/suggestion.hpp"

namespace impcheck {
namespace {

bool isBlockWord(std::string_view word) {
  constexpr std::array words{"begin", "end", "fi", "od", "done", "endif", "endwhile"};
  return std::find(words.begin(), words.end(), word) != words.end();
}

constexpr std::string_view useParentheses =
    "blocks of this style are not supported yet; put a body in `( )`, or indent it";

}  // namespace

bool CommandParser::startsCommand(std::size_t ahead) const {
  while (reader_.peek(ahead).symbol == Symbol::Open) ++ahead;
  const Token& token = reader_.peek(ahead);
  if (token.symbol != Symbol::Name) {
    return token.symbol == Symbol::Skip || token.symbol == Symbol::If ||
           token.symbol == Symbol::While || token.symbol == Symbol::OpenBrace;
  }
  const Symbol next = reader_.peek(ahead + 1).symbol;
  if (next == Symbol::Becomes || next == Symbol::Semicolon || next == Symbol::Choice) return true;
  if (const auto sort = builder_.metaSort(token)) return sort == Sort::Com;
  if (isInfix(next) && next != Symbol::Or) return false;
  return builder_.namesProgram(token) || reader_.atWord("abort", ahead) ||
         reader_.atWord("repeat", ahead);
}

bool CommandParser::atCommand() const { return startsCommand(0); }

TermId CommandParser::term() { return atCommand() ? command() : expressions_.expression(); }

/// The first token of the next command or assertion of a sequence; null at the sequence's end,
/// where there may be a trailing `;`.
const Token* CommandParser::nextItem() const {
  if (!reader_.at(Symbol::Semicolon)) {
    const bool followsAssertion =
        assertionEnd_ == &reader_.previous() && !reader_.at(Symbol::OpenBrace) && atCommand();
    return followsAssertion || outlineAssertionAt(0) ? &reader_.peek() : nullptr;
  }
  switch (reader_.peek(1).symbol) {
    case Symbol::End:
    case Symbol::Close:
    case Symbol::Else:
    case Symbol::Equivalent:
    case Symbol::Refines: return nullptr;
    default: break;
  }
  const bool until = reader_.atWord("until", 1) && reader_.peek(2).symbol != Symbol::Becomes;
  return until || postconditionAt(1) ? nullptr : &reader_.peek(1);
}

/// Reads what `nextItem` found.
TermId CommandParser::item() {
  reader_.accept(Symbol::Semicolon);
  return outlineAssertionAt(0) ? outlineAssertion() : alternatives();
}

TermId CommandParser::chain(const std::vector<TermId>& commands, const Token& place) {
  TermId rest = commands.back();
  for (std::size_t i = commands.size() - 1; i-- > 0;) {
    rest = builder_.add(Node(Kind::Seq, commands[i], rest), place);
  }
  return rest;
}

TermId CommandParser::command() { return withoutAnnotations(builder_.terms(), outline()); }

TermId CommandParser::outline() {
  const Token& start = reader_.peek();
  const std::uint32_t outerColumn = std::exchange(sequenceColumn_, start.column);
  std::vector<TermId> commands = leadingAssertions();
  commands.push_back(alternatives());
  while (nextItem() != nullptr) commands.push_back(item());
  reader_.accept(Symbol::Semicolon);
  sequenceColumn_ = outerColumn;
  return chain(commands, start);
}

TermId CommandParser::alternatives() {
  TermId left = single();
  std::optional<Kind> chosen;
  for (;;) {
    const bool choice = reader_.at(Symbol::Choice) || reader_.at(Symbol::Or);
    if (!choice && !reader_.atWord("par")) return left;
    const Token& place = reader_.take();
    if (reader_.spelling(place) == "||") {
      reader_.fail(place, "between commands, write `par` to interleave or `[]` to choose");
    }
    const Kind kind = choice ? Kind::Choice : Kind::Par;
    if (chosen.value_or(kind) != kind)
      reader_.fail(place, "mixing `[]` and `par` takes parentheses");
    chosen = kind;
    left = builder_.add(Node(kind, left, single()), place);
  }
}

TermId CommandParser::single() {
  const TermBuilder::Nesting nesting(builder_);
  switch (reader_.peek().symbol) {
    case Symbol::Name: return named();
    case Symbol::If: return conditional();
    case Symbol::While: return loop();
    case Symbol::Skip: return builder_.add(Node(Kind::Skip), reader_.take());
    case Symbol::OpenBrace:
      if (postconditionAt(0))
        reader_.fail(reader_.peek(), "expected a command before the postcondition");
      if (!outlineAssertionAt(0)) reader_.fail(reader_.peek(), std::string(useParentheses));
      reader_.fail(reader_.peek(),
                   "an operand of `[]` or `par` with an assertion takes parentheses");
    default: break;
  }
  const Token& opener = reader_.expect(Symbol::Open, "a command");
  const TermId inner = outline();
  reader_.refuseUnclosed(opener);
  if (postconditionAt(0)) reader_.fail(opener, "this `(` is not closed before the postcondition");
  expectAfter(inner, Symbol::Close, "`)`");
  return inner;
}

TermId CommandParser::named() {
  const Token& token = reader_.peek();
  if (reader_.peek(1).symbol == Symbol::Becomes) {
    const Var variable = builder_.variable(reader_.take());
    reader_.take();
    return builder_.add(Node(Kind::Assign, variable, expressions_.arithmetic()), token);
  }
  if (builder_.metaSort(token) == Sort::Com) return builder_.metavariable(reader_.take());
  if (builder_.namesProgram(token)) return builder_.program(reader_.take());
  if (reader_.acceptWord("abort")) return builder_.add(Node(Kind::Abort), token);
  if (reader_.atWord("repeat")) return repeatLoop();

  const std::string name = reader_.name(reader_.take());
  if (isBlockWord(name)) reader_.fail(token, std::string(useParentheses));
  if (const auto sort = builder_.metaSort(token); sort && sort != Sort::Var) {
    reader_.fail(token, fmt::format("expected a command, but {} is given the sort {}", quoted(name),
                                    nameOf(*sort)));
  }
  if (isInfix(reader_.peek().symbol) || reader_.at(Symbol::Colon)) {
    reader_.failExpecting(fmt::format("`:=` after {}", quoted(name)));
  }
  std::vector<std::string_view> known{"skip", "if", "while", "repeat", "abort"};
  if (builder_.context().programs != nullptr) {
    for (const auto& program : *builder_.context().programs) known.push_back(program.first);
  }
  const auto closest = name.size() > 2 ? closestWord(name, known) : std::nullopt;
  reader_.fail(token, fmt::format("expected a command, but found {}; {}", quoted(name),
                                  closest ? fmt::format("did you mean `{}`?", *closest)
                                          : "assign to it with `:=`, or declare it as a `Com` or "
                                            "a `program`"));
}

TermId CommandParser::guard() {
  const TermId condition = expressions_.condition();
  expressions_.refuseImplication();
  return condition;
}

TermId CommandParser::conditional() {
  const Token& start = reader_.take();
  const TermId condition = guard();
  if (reader_.at(Symbol::OpenBrace)) reader_.fail(reader_.peek(), std::string(useParentheses));
  reader_.expect(Symbol::Then, "`then` after the condition");
  const TermId whenTrue = outline();
  if (!reader_.at(Symbol::Else)) failAfter(whenTrue, "`else` (write `else skip` to do nothing)");
  const Token& keyword = reader_.take();
  const TermId whenFalse = body({start, keyword.startsLine ? keyword : start, "`else` branch"});
  return builder_.add(Node(Kind::If, condition, whenTrue, whenFalse), start);
}

TermId CommandParser::loop() {
  const Token& start = reader_.take();
  const TermId condition = guard();
  if (bracketedAssertionAt(0) > 0 && reader_.peek(bracketedAssertionAt(0)).symbol == Symbol::Do) {
    reader_.fail(reader_.peek(), "write `invariant` before a loop's invariant");
  }
  if (reader_.at(Symbol::OpenBrace)) reader_.fail(reader_.peek(), std::string(useParentheses));
  const LoopAnnotations annotations = loopAnnotations();
  reader_.expect(Symbol::Do, "`do` after the loop's condition");
  const Node node(Kind::While, condition, body({start, start, "loop"}));
  return annotated(builder_.add(node, start), annotations, start);
}

TermId CommandParser::repeatLoop() {
  const Token& start = reader_.take();
  const TermId repeated = outline();
  if (!reader_.acceptWord("until")) failAfter(repeated, "`until` after the body of `repeat`");
  const TermId bare = builder_.add(Node(Kind::Repeat, repeated, guard()), start);
  return annotated(bare, loopAnnotations(), start);
}

void CommandParser::expectAfter(TermId term, Symbol closer, std::string_view what) {
  if (!reader_.accept(closer)) failAfter(term, what);
}

void CommandParser::failAfter(TermId term, std::string_view what) const {
  const Token& next = reader_.peek();
  expressions_.refuseImplication();
  const bool afterCommand = builder_.terms().sortOf(term) == Sort::Com;
  if (afterCommand && next.symbol == Symbol::Name && isBlockWord(reader_.name(next)) &&
      !atCommand()) {
    reader_.fail(next, std::string(useParentheses));
  }
  if (afterCommand && atCommand()) reader_.failExpecting("`;` before the next command");
  if (afterCommand && isInfix(next.symbol)) {
    reader_.failExpecting(
        fmt::format("`;` or {} (a variable holds a number, not a truth value)", what));
  }
  if (next.symbol == Symbol::Name || next.symbol == Symbol::Number || next.symbol == Symbol::Open) {
    reader_.failExpecting(fmt::format("an operator{} or {}", afterCommand ? ", `;`" : "", what));
  }
  reader_.failExpecting(what);
}

}  // namespace impcheck
