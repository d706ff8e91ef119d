#pragma once

#include <string>
#include <vector>

#include "semantics/rule_files/rule_set.hpp"
#include "testing/space/case_space.hpp"

namespace impcheck {

/// The part of the language that some rule files are about.
struct Coverage {
  /// What may be generated.
  Constructs constructs;
  /// The constructs of the core and its chosen extensions that may not.
  std::vector<Kind> leftOut;
  /// Whether variables may only be bound ones, as no rule reads the state.
  bool onlyClosed = false;
  /// The sorts that have rules of their own: expressions first, then commands.
  std::vector<Sort> sorts;
  /// The larger numerals in the rules, at which they are likely to do something special.
  std::vector<Integer> constants;
};

/// What all of `sets` cover: the constructs that they mention, or leave to `A[[ ]]` and `B[[ ]]`.
Coverage coverageOf(const std::vector<const RuleSet*>& sets, const Extensions& with);

/// Such as "`*`, `not`, `while`".
std::string constructNames(const std::vector<Kind>& kinds);
/// The range of generated terms in words, such as "core without `*`".
std::string describe(const Coverage& coverage, const Extensions& with);

}  // namespace impcheck
