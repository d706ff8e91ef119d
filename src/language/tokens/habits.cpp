#include "language/tokens/habits.hpp"

namespace impcheck {
namespace {

bool wantsNumber(Symbol symbol) {
  return symbol != Symbol::Bang && symbol >= Symbol::Plus && symbol <= Symbol::Update;
}

}  // namespace

Habits::Habits(const TokenReader& reader) {
  TokenReader all = reader.rewound();
  Symbol before = Symbol::Semicolon;
  for (; !all.at(Symbol::End); all.take()) {
    const Token& token = all.peek();
    if (token.symbol == Symbol::Bang) bangReads_ = bangReads_ || wantsNumber(before);
    if (token.symbol == Symbol::Name) {
      // A block that assigns with `=` is in the style of C, where `!` negates.
      const bool likeC = before == Symbol::OpenBrace && all.peek(1).symbol == Symbol::Equal;
      plainReads_ = plainReads_ || wantsNumber(before) || likeC;
      mentioned_.insert(all.name(token));
      const bool compared =
          all.peek(1).symbol == Symbol::Equal &&
          (wantsNumber(before) ||
           isAmong(before, {Symbol::If, Symbol::While, Symbol::And, Symbol::Or, Symbol::Not}));
      if ((all.assignmentAt(1) > 0 && !compared) || before == Symbol::Declare ||
          before == Symbol::Comma) {
        assigned_.insert(all.name(token));
      }
    }
    before = all.keywordAt(0);
  }
}

}  // namespace impcheck
