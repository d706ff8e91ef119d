#pragma once

#include <string>
#include <utility>
#include <vector>

#include "language/terms/term.hpp"
#include "results/phrase.hpp"

namespace impcheck::prove {

/// Lines of text, each with a label.
using Rows = std::vector<std::pair<std::string, std::string>>;

/// Why a claim holds, ready to be shown.
struct Proof {
  /// What was found for one loop of a statement about one program. Under `unset stuck` or with
  /// metavariables it may name things that no assertion can, and is then only text.
  struct Loop {
    TermId loop = noTerm;
    Phrase invariant;
  };

  std::string method;
  /// The invariants, ranking functions or bisimulation.
  Rows steps;
  std::vector<Loop> loops;
  /// If they were asked for: what each condition means, and a script that must be `unsat`.
  Rows conditions;
  /// Whether a triple holds only because nothing satisfies its precondition.
  bool vacuous = false;
};

}  // namespace impcheck::prove
