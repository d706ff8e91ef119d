#include "language/tokens/habits.hpp"

#include <algorithm>
#include <vector>

namespace impcheck {
namespace {

bool wantsNumber(Symbol symbol) {
  return symbol != Symbol::Bang && symbol >= Symbol::Plus && symbol <= Symbol::Update;
}

}  // namespace

Habits::Habits(const TokenReader& reader) {
  Symbol before = Symbol::Semicolon;
  Symbol beforeBrackets = before;
  // An `if` in brackets that have no `->` or `fi` cannot take the `fi` of a guarded command.
  std::vector<decltype(ifs_)> ifsOutside;
  std::size_t bracketsThatMatter = 0;
  for (TokenReader all = reader.rewound(); !all.at(Symbol::End); all.take()) {
    if (all.at(Symbol::Bang)) bangReads_ = bangReads_ || wantsNumber(before);
    if (all.at(Symbol::Name)) noteName(all, before, beforeBrackets);
    before = all.keywordAt(0);
    if (!all.at(Symbol::Name) && before != Symbol::Open && before != Symbol::Comma) inList_ = false;
    if (before != Symbol::Open && before != Symbol::Bang) beforeBrackets = before;
    if (before == Symbol::Open) ifsOutside.push_back(ifs_);
    if (before == Symbol::Arrow || before == Symbol::EndIf) bracketsThatMatter = ifsOutside.size();
    if (before == Symbol::Close && !ifsOutside.empty()) {
      if (ifsOutside.size() > bracketsThatMatter) ifs_ = ifsOutside.back();
      ifsOutside.pop_back();
      bracketsThatMatter = std::min(bracketsThatMatter, ifsOutside.size());
    }
    ifs_ += (before == Symbol::If ? 1 : 0) - (before == Symbol::EndIf ? 1 : 0);
    dos_ += (before == Symbol::Do ? 1 : 0) - (before == Symbol::EndWhile ? 1 : 0);
  }
  beyondTheCore_ = prints_ || std::ranges::any_of(uses_, [&](const auto& entry) {
                     return entry.second.procedure || holdsTruth(entry.first);
                   });
}

void Habits::noteName(const TokenReader& at, Symbol before, Symbol beforeBrackets) {
  const Token& token = at.peek();
  const Token& next = at.peek(1);
  const WordRole lead = token.startsLine ? WordRole::None : at.previous().role;
  // A block that assigns with `=` is in the style of C, where `!` negates.
  const bool likeC = before == Symbol::OpenBrace && next.symbol == Symbol::Equal;
  const bool calls = (next.symbol == Symbol::Open && at.touches(1)) ||
                     (at.atWord("call") && next.symbol == Symbol::Name && !next.startsLine);
  plainReads_ = plainReads_ || (wantsNumber(before) && !calls) || likeC;
  const bool inGuard = isAmong(beforeBrackets, {Symbol::If, Symbol::ElseIf, Symbol::While,
                                                Symbol::And, Symbol::Or, Symbol::Not});
  const bool compared = next.symbol == Symbol::Equal &&
                        (wantsNumber(before) || (inGuard && before == beforeBrackets));

  Uses& uses = uses_[at.name(token)];
  ++uses.count;
  const bool listed = before == Symbol::Comma || before == Symbol::Open;
  uses.declared =
      uses.declared || before == Symbol::Declare || startsDeclaration(lead) ||
      lead == WordRole::Read || lead == WordRole::Havoc ||
      (listed && inList_ &&
       isAmong(next.symbol, {Symbol::Comma, Symbol::Close, Symbol::Semicolon, Symbol::Colon}));
  uses.assigned = uses.assigned || uses.declared || (at.assignmentAt(1) > 0 && !compared) ||
                  before == Symbol::Comma;
  if (!listed) {
    const bool declaresNext = token.role == WordRole::Read || token.role == WordRole::Havoc ||
                              startsDeclaration(token.role);
    inList_ = declaresNext || lead == WordRole::Read || lead == WordRole::Havoc ||
              startsDeclaration(lead) || lead == WordRole::Procedure;
  }
  uses.asNumber = uses.asNumber || (wantsNumber(before) && !token.startsLine) ||
                  (wantsNumber(next.symbol) && !at.coqBracketAt(1));
  uses.truth =
      uses.truth || lead == WordRole::TruthType ||
      (next.symbol == Symbol::Colon && at.peek(2).role == WordRole::TruthType) ||
      (at.assignmentAt(1) > 0 && isAmong(at.peek(2).symbol, {Symbol::True, Symbol::False}));
  const Symbol after = at.keywordAt(next.symbol == Symbol::Close ? 2 : 1);
  uses.tested = uses.tested || (inGuard && !wantsNumber(after) && after != Symbol::Close &&
                                !isAmong(next.symbol, {Symbol::Open, Symbol::OpenSquare}));

  prints_ = prints_ || (token.role == WordRole::Print && !next.startsLine &&
                        (isAmong(next.symbol, {Symbol::Open, Symbol::Number, Symbol::Text}) ||
                         (next.symbol == Symbol::Name && next.keyword == Symbol::Name)));
  if (at.procedureAt(0)) uses_[at.name(next)].procedure = true;
}

Habits::Uses Habits::usesOf(std::string_view name) const {
  const auto found = uses_.find(std::string(name));
  return found == uses_.end() ? Uses() : found->second;
}

bool Habits::holdsTruth(std::string_view name) const {
  const Uses uses = usesOf(name);
  return uses.truth || (uses.assigned && uses.tested);
}

}  // namespace impcheck
