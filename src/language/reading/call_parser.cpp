// What an expression does besides computing: calls, `read()` and `*`.

#include <fmt/core.h>
#include <utility>

#include "language/reading/effects.hpp"
#include "language/reading/expression_parser.hpp"
#include "language/terms/lists.hpp"
#include "language/tokens/soft_keywords.hpp"

namespace impcheck {

TermId ExpressionParser::invocation() {
  const Token& name = reader_.expect(Symbol::Name, "the name of a procedure");
  const TermBuilder::Nesting nesting(builder_);
  std::vector<Node> arguments;
  if (!reader_.peek().startsLine && reader_.at(Symbol::Open)) {
    const Token& opener = reader_.take();
    for (bool first = true; !reader_.accept(Symbol::Close);) {
      reader_.refuseUnclosed(opener);
      if (reader_.accept(Symbol::Semicolon)) {
        arguments.emplace_back(Kind::Argument, terms_.skip());
        first = true;
        continue;
      }
      if (!std::exchange(first, false)) reader_.expect(Symbol::Comma, "an operator, `,` or `)`");
      arguments.emplace_back(Kind::Argument, value());
    }
  }
  return builder_.add(
      Node(Kind::Invocation, terms_.intern(reader_.name(name)), listOf(terms_, arguments)), name);
}

/// Whether `p(` stands here, and `p` is no function of the language or of a `let`.
bool ExpressionParser::atCall() const {
  const Token& name = reader_.peek();
  const Token& next = reader_.peek(1);
  if (next.symbol != Symbol::Open || next.startsLine || !isPlainName(name)) return false;
  if (look_.procedureNameAt(0) || name.role == WordRole::Read || name.role == WordRole::AnyValue)
    return true;
  return reader_.touches(1) && parameters_.empty() && !mayOpenExpression(reader_.name(name));
}

/// Whether the word of `k := input` reads. Programs have been written with a variable of that name.
bool ExpressionParser::takesAsInput() {
  const Token& word = reader_.peek();
  const ParseContext& context = builder_.context();
  if (word.role != WordRole::Read || !isPlainName(word) || subscriptAt(0)) return false;
  const std::string name = reader_.name(word);
  if (builder_.habits().assigns(name) || context.inputs.contains(name) ||
      (!context.hasInput && !builder_.habits().prints()))
    return false;
  reader_.warnOnce(
      word,
      fmt::format("{} is read as the next number of the input, not as a variable", quoted(name)),
      {fmt::format("to say so, write `{}()`", name)});
  return true;
}

std::optional<TermId> ExpressionParser::effect() {
  if (site_ == Site::Alone || forms_ != Forms::Programs) return {};
  const Token& token = reader_.peek();
  if (token.symbol != Symbol::Name) {
    // After an operator of arithmetic, it is more likely an operator too many.
    const Symbol before = reader_.previous().symbol;
    if ((token.symbol != Symbol::Times && reader_.spelling(token) != "?") || look_.operandAt(1) ||
        (before >= Symbol::Plus && before <= Symbol::Power))
      return {};
    reader_.take();
    if (wanted_ != Sort::Bexp) return effectOf(builder_, effects::anyNumber, token);
    const TermId coin = effectOf(builder_, effects::eitherWay, token);
    return builder_.add(Node(Kind::Ne, coin, terms_.number(0)), token);
  }
  const bool withWord =
      token.role == WordRole::Call && isPlainName(token) &&
      reader_.peek(1).symbol == Symbol::Name &&
      (!mayFollowExpression(reader_.name(reader_.peek(1))) ? look_.operandAt(1)
                                                           : look_.procedureNameAt(1));
  if (withWord) reader_.take();
  if (withWord || atCall()) return effectOf(builder_, invocation());
  if (takesAsInput()) return effectOf(builder_, effects::read, reader_.take());
  return {};
}

/// Fails by name at the start of an operand that only other languages have.
void ExpressionParser::refuseForeignOperand() const {
  const Token& token = reader_.peek();
  const bool applied = look_.operandAt(1) && reader_.assignmentAt(2) == 0 &&
                       !mayFollowExpression(reader_.name(reader_.peek(1)));
  if (token.symbol == Symbol::Text)
    reader_.refuseForeign(token, "strings as values", "a text can only be printed");
  const bool word = token.symbol == Symbol::Name && isPlainName(token) && parameters_.empty();
  const bool sign = (reader_.spelling(token) == "*" || reader_.spelling(token) == "&") &&
                    reader_.touches(1) && reader_.peek(1).symbol != Symbol::Number;
  if (applied && (sign || (word && token.role == WordRole::Pointer)))
    reader_.refuseForeign(token, "pointers", "an array can stand for the heap");
  if (word && token.role == WordRole::Thread &&
      (applied ||
       (reader_.peek(1).symbol == Symbol::OpenBrace && look_.bracesAt(1) == TextShape::Command)))
    reader_.refuseForeign(token, "threads by " + quoted(reader_.name(token)), "write `c1 par c2`");
}

}  // namespace impcheck
