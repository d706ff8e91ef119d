#include "syntax/command_parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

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

/// Whether a `;` and another command come next, rather than a trailing `;` or none.
bool CommandParser::sequenceGoesOn() const {
  if (!reader_.at(Symbol::Semicolon)) return false;
  switch (reader_.peek(1).symbol) {
    case Symbol::End:
    case Symbol::Close:
    case Symbol::Else:
    case Symbol::Equivalent:
    case Symbol::Refines: return false;
    default: return !reader_.atWord("until", 1) || reader_.peek(2).symbol == Symbol::Becomes;
  }
}

TermId CommandParser::chain(const std::vector<TermId>& commands, const Token& place) {
  TermId rest = commands.back();
  for (std::size_t i = commands.size() - 1; i-- > 0;) {
    rest = builder_.add(Node(Kind::Seq, commands[i], rest), place);
  }
  return rest;
}

TermId CommandParser::command() {
  const Token& start = reader_.peek();
  const std::uint32_t outerColumn = std::exchange(sequenceColumn_, start.column);
  std::vector<TermId> commands{alternatives()};
  while (sequenceGoesOn()) {
    reader_.take();
    commands.push_back(alternatives());
  }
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
    case Symbol::OpenBrace: reader_.fail(reader_.peek(), std::string(useParentheses));
    default: break;
  }
  reader_.expect(Symbol::Open, "a command");
  const TermId inner = command();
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

TermId CommandParser::conditional() {
  const Token& start = reader_.take();
  const TermId guard = expressions_.condition();
  if (reader_.at(Symbol::OpenBrace)) reader_.fail(reader_.peek(), std::string(useParentheses));
  reader_.expect(Symbol::Then, "`then` after the condition");
  const TermId whenTrue = command();
  if (!reader_.at(Symbol::Else)) failAfter(whenTrue, "`else` (write `else skip` to do nothing)");
  const Token& keyword = reader_.take();
  const TermId whenFalse = body({start, keyword.startsLine ? keyword : start, "`else` branch"});
  return builder_.add(Node(Kind::If, guard, whenTrue, whenFalse), start);
}

TermId CommandParser::loop() {
  const Token& start = reader_.take();
  const TermId guard = expressions_.condition();
  if (reader_.at(Symbol::OpenBrace)) reader_.fail(reader_.peek(), std::string(useParentheses));
  if (reader_.atWord("invariant") || reader_.atWord("variant")) {
    reader_.fail(reader_.peek(), "invariants and variants are not supported yet");
  }
  reader_.expect(Symbol::Do, "`do` after the loop's condition");
  return builder_.add(Node(Kind::While, guard, body({start, start, "loop"})), start);
}

TermId CommandParser::repeatLoop() {
  const Token& start = reader_.take();
  const TermId repeated = command();
  if (!reader_.acceptWord("until")) failAfter(repeated, "`until` after the body of `repeat`");
  return builder_.add(Node(Kind::Repeat, repeated, expressions_.condition()), start);
}

void CommandParser::expectAfter(TermId term, Symbol closer, std::string_view what) {
  if (!reader_.accept(closer)) failAfter(term, what);
}

void CommandParser::failAfter(TermId term, std::string_view what) const {
  const Token& next = reader_.peek();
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
