// The three kinds of `for`: over a range, with a step as in C, and a number of times.

#include <memory>
#include <utility>

#include "language/commands/piece_reader.hpp"
#include "language/elaboration/rewriting.hpp"

namespace impcheck {

void PieceReader::forLoop() {
  const Token& keyword = reader_.take();
  const bool bracketed = reader_.at(Symbol::Open);
  const std::size_t first = bracketed ? 1 : 0;
  const bool starts = look_.commandAt(first) || reader_.peek(first).symbol == Symbol::Semicolon;
  if (bracketed && !starts) return repeatedLoop(keyword);
  if (bracketed) reader_.take();
  if (reader_.at(Symbol::Name) && reader_.atKeyword("from", 1)) {
    const Var variable = builder_.variable(reader_.take());
    reader_.take();
    return countingLoop(keyword, variable, expressions_.arithmetic(), bracketed);
  }
  if (!starts) reader_.failExpecting("an assignment, as in `for x := a1 to a2 do c`");

  HeaderExtras extras;
  if (declarationAt()) {
    for (const Declarator& each : declarators()) extras.locals.push_back(each.command);
  } else if (!reader_.at(Symbol::Semicolon)) {
    extras.start = commandsInHeader(bracketed ? Symbol::Comma : Symbol::Semicolon);
  }
  const WordRole next = look_.roleAt(0);
  if (next != WordRole::Upto && next != WordRole::Downto)
    return steppedLoop(keyword, std::move(extras), bracketed);
  const Terms& terms = builder_.terms();
  if (extras.start == noTerm || terms.kind(extras.start) != Kind::Assign ||
      terms.sortOf(terms[extras.start].first()) != Sort::Aexp)
    reader_.fail(keyword, "this `for` must start by assigning a number to one variable");
  countingLoop(keyword, terms[extras.start].var(), terms[extras.start].first(), bracketed);
}

/// From the `to` on.
void PieceReader::countingLoop(const Token& keyword, Var variable, TermId from, bool bracketed) {
  const bool down = look_.roleAt(0) == WordRole::Downto;
  if (!down && look_.roleAt(0) != WordRole::Upto) reader_.failExpecting("`to` or `downto`");
  reader_.take();
  const Node node(derivedKind(down ? "downto" : "for"), variable, from, expressions_.arithmetic());
  if (bracketed) reader_.expect(Symbol::Close, "an operator or `)`");
  endLoopHeader(keyword, {.node = node, .nextBody = 2}, bracketed);
}

/// Commands without bodies, with `separator` between them.
TermId PieceReader::commandsInHeader(Symbol separator) {
  const Token& first = reader_.peek();
  inLoopHeader_ = true;
  std::vector<TermId> commands{simpleCommand()};
  // Without parentheses, a `;` may also be the one before the guard.
  while (reader_.at(separator) && (separator == Symbol::Comma || look_.surelyCommandAt(1))) {
    reader_.take();
    commands.push_back(simpleCommand());
  }
  inLoopHeader_ = false;
  return Inventor(builder_, first).sequence(commands);
}

/// The rest of `for (c1; b; c2)` or `for c1, b, c2`, after `c1`.
void PieceReader::steppedLoop(const Token& keyword, HeaderExtras extras, bool bracketed) {
  const Symbol separator = reader_.at(Symbol::Comma) ? Symbol::Comma : Symbol::Semicolon;
  reader_.expect(separator, bracketed ? "`;` before the loop's condition"
                                      : "`to` or `downto`, as in `for x := a1 to a2 do c`");
  Terms& terms = builder_.terms();
  const TermId test = reader_.at(separator) ? terms.truth(true) : expressions_.condition();
  reader_.expect(separator, "the loop's step after its condition");
  extras.step = reader_.at(Symbol::Close)
                    ? terms.skip()
                    : commandsInHeader(bracketed ? Symbol::Comma : Symbol::Semicolon);
  if (bracketed) reader_.expect(Symbol::Close, "`)` after the loop's step");
  endLoopHeader(keyword,
                {.node = Node(Kind::While, test),
                 .nextBody = 1,
                 .extras = std::make_shared<HeaderExtras>(std::move(extras))},
                bracketed);
}

/// `for (a) c`, which counts down in a local of its own.
void PieceReader::repeatedLoop(const Token& keyword) {
  reader_.take();
  const TermId times = expressions_.number();
  reader_.expect(Symbol::Close, "an operator or `)`");
  const Inventor make(builder_, keyword);
  const Var left = builder_.inventVariable("rounds", 0);
  HeaderExtras extras{.locals = {make(Kind::Assign, left, times)},
                      .step = make.count(left, Kind::Sub)};
  const TermId test = make(Kind::Gt, make(Kind::Var, left), make.number(0));
  endLoopHeader(keyword,
                {.node = Node(Kind::While, test),
                 .nextBody = 1,
                 .extras = std::make_shared<HeaderExtras>(std::move(extras))},
                true);
}

}  // namespace impcheck
