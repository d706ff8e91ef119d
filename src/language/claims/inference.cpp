#include "language/claims/inference.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/unicode.hpp"
#include "language/elaboration/arrays.hpp"
#include "language/messages/limits.hpp"
#include "language/messages/suggestion.hpp"
#include "language/terms/traversal.hpp"
#include "language/tokens/soft_keywords.hpp"

namespace impcheck {
namespace {

bool joinsNumbers(Symbol symbol) {
  return symbol >= Symbol::Plus && symbol <= Symbol::Update && symbol != Symbol::Bang;
}

/// Commands of other languages. Reading one as a metavariable would check a different claim.
bool isForeignCommand(const std::string& word) {
  constexpr std::array words{"raise", "exit",    "stop",  "pass",  "nop",   "noop",
                             "fail",  "diverge", "write", "input", "output"};
  return std::ranges::find(words, word) != words.end();
}

}  // namespace

void Inference::addTo(ParseContext& context, Terms& terms) const {
  context.numbers = numbers_;
  for (const std::string& name : arrays_) terms.markArray(terms.intern(name));
  for (const Sort sort : {Sort::Aexp, Sort::Bexp, Sort::Com, Sort::Assn}) {
    for (const auto& [name, found] : found_) {
      if (found.sort == sort) context.given.push_back({terms.intern(name), sort});
    }
  }
}

bool Inference::isUsedAsNumber(const std::string& name) const {
  for (const TokenReader& text : texts_) {
    if (Habits(text).declares(name)) return true;
    for (TokenReader reader = text.rewound(); !reader.at(Symbol::End); reader.take()) {
      if (!reader.atWord(name)) continue;
      const bool before = joinsNumbers(reader.previous().symbol) && !reader.peek().startsLine;
      if (before || (joinsNumbers(reader.peek(1).symbol) && !reader.coqBracketAt(1))) return true;
    }
  }
  return false;
}

/// Nothing if the name can be a metavariable. Otherwise a note for the user, possibly empty.
std::optional<std::string> Inference::whyNoMetavariable(const std::string& name, Sort sort) const {
  const Symbol keyword = keywordOf(name);
  const bool mayBeKeyword =
      keyword != Symbol::Name && (sort == Sort::Com || keyword < Symbol::FirstWord);
  if (mayBeKeyword || isForeignCommand(lowerCase(name)) || isUsedAsNumber(name)) return "";
  if (programNames_ != nullptr && programNames_->contains(name)) {
    return programs_->contains(name)
               ? ""
               : quoted(name) + " is defined further down; a program goes before its use";
  }
  if (found_.size() == limits::inferred) {
    return fmt::format("no more metavariables are inferred than the limit of {}", limits::inferred);
  }
  std::vector<std::string_view> known{"true", "false"};
  if (sort == Sort::Com) {
    known = commandWords();
    std::erase_if(known, [](std::string_view word) { return !isWholeCommand(word); });
  }
  if (sort == Sort::Com && programNames_ != nullptr)
    known.insert(known.end(), programNames_->begin(), programNames_->end());
  const std::string plain = inLatinLetters(name);
  const auto meant = closestWord(plain, known);
  // Any short name is close to any other.
  if (!meant || (plain.size() <= 2 && lowerCase(plain) != lowerCase(*meant))) return {};
  return fmt::format("this looks like {}; to make it a metavariable, write {}", quoted(*meant),
                     quoted(fmt::format("given {}: {}", name, nameOf(sort))));
}

bool Inference::learnFrom(MisplacedName& error, const Claim& claim) {
  Diagnostic diagnostic = error.diagnostics().front();
  if (const auto known = found_.find(error.name); known != found_.end()) {
    Found& found = known->second;
    // A name that is both an assertion and a guard is a guard.
    if (found.sort == Sort::Assn && error.wanted == Sort::Bexp) {
      found.sort = Sort::Bexp;
      return true;
    }
    if (found.sort == Sort::Aexp) return false;
    diagnostic = found.otherwise;
    diagnostic.notes.push_back(quoted(error.name) +
                               " is no metavariable, since it is also used as something else");
  } else {
    const bool declared = std::ranges::any_of(
        claim.given, [&](const auto& meta) { return claim.terms.name(meta.name) == error.name; });
    if (declared || error.wanted < Sort::Bexp) return false;
    // A variable may be a condition too.
    if (error.wanted != Sort::Com && numbers_.size() < limits::inferred &&
        isUsedAsNumber(error.name) && numbers_.insert(error.name).second)
      return true;
    const std::optional<std::string> obstacle = whyNoMetavariable(error.name, error.wanted);
    if (!obstacle) return found_.emplace(error.name, Found{error.wanted, diagnostic}).second;
    if (!obstacle->empty()) diagnostic.notes.push_back(*obstacle);
  }
  error = MisplacedName(std::move(diagnostic), error.name, error.wanted);
  return false;
}

bool Inference::takeArrays(Claim& claim) {
  if (!arrays_.empty()) return false;
  inferArrays(claim.terms, claim.allTerms());
  for (std::uint32_t i = 0; i < claim.terms.nameCount(); ++i) {
    if (claim.terms.isArray(Var{i})) arrays_.insert(claim.terms.name(Var{i}));
  }
  return !arrays_.empty();
}

bool Inference::takeLetters(const Claim& claim) {
  if (found_.empty() || std::exchange(tookLetters_, true)) return false;
  const std::vector<Var> letters = expressionLetters(claim);
  for (const Var letter : letters) found_[claim.terms.name(letter)].sort = Sort::Aexp;
  return !letters.empty();
}

std::vector<Var> Inference::expressionLetters(const Claim& claim) const {
  const Terms& terms = claim.terms;
  std::vector<Var> letters;
  std::vector<Var> variables = claim.observe;
  for (const Metavariable& meta : claim.given) variables.push_back(meta.name);
  std::vector<TermId> parts = claim.statement.allTerms();
  for (const Statement& premise : claim.suppose) {
    for (const TermId part : premise.allTerms()) parts.push_back(part);
  }
  if (claim.assume != noTerm) parts.push_back(claim.assume);
  for (const TermId part : parts) {
    forEachNode(terms, part, [&](TermId, const Node& node) {
      if (hasVariable(node.kind()) && isLetterAmong(terms.name(node.var()), "aeE"))
        (node.kind() == Kind::Var ? letters : variables).push_back(node.var());
    });
  }
  for (const SideCondition& condition : claim.where) {
    for (const VariablesOf& set : {condition.left, condition.right}) {
      if (set.isOneVariable) variables.push_back(terms[set.term].var());
    }
  }
  if (letters.empty()) return {};
  // The variables of a named program are concrete.
  std::set<const NamedProgram*> used;
  for (const TokenReader& text : programs_ == nullptr ? texts_.first(0) : texts_) {
    for (TokenReader reader = text.rewound(); !reader.at(Symbol::End);) {
      const auto program = programs_->find(reader.name(reader.take()));
      if (program != programs_->end()) used.insert(&program->second);
    }
  }
  const VarSet surely(std::move(variables));
  letters = sortedByName(terms, VarSet(std::move(letters)));
  std::erase_if(letters, [&](Var letter) {
    return surely.contains(letter) || std::ranges::any_of(used, [&](const NamedProgram* program) {
             return program->terms.knows(terms.name(letter));
           });
  });
  return letters;
}

}  // namespace impcheck
