#pragma once

#include <map>
#include <string>
#include <vector>

#include "language/tokens/token_reader.hpp"
#include "semantics/rule_files/rule_set.hpp"

namespace impcheck {

std::string_view nameOf(RuleSort sort);
/// Takes the name of a sort. Throws `InputError`.
RuleSort readRuleSort(TokenReader& reader);

/// The letters that the `given` lines of a rule file declare.
class Alphabet {
 public:
  struct Entry {
    RuleSort sort = RuleSort::Com;
    /// If it has any, the letter stands for each of these operators in turn, and has no sort.
    std::vector<Symbol> operators;
  };

  /// Reads what follows `given`, such as `x, y: Var, op: {+, -}`. Throws `InputError`.
  void declare(TokenReader& reader);
  /// The declaration of a name such as `c1'`: its own, or else that of `c`. Null if there is none.
  const Entry* find(std::string_view name) const;
  /// Throws an error that says what to do about the letter at `token`.
  [[noreturn]] void refuseUndeclared(const TokenReader& reader, const Token& token) const;

 private:
  std::map<std::string, Entry, std::less<>> entries_;
};

/// One spelling for the ways of writing a letter: `s₁″` gives `s1''`.
std::string plainLetter(std::string_view name);

}  // namespace impcheck
