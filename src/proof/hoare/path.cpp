#include "proof/hoare/path.hpp"

#include "language/terms/traversal.hpp"
#include "proof/hoare/rules.hpp"

namespace impcheck {

/// The steps from `first` on as one command, which does `offPath` where a guard is false.
TermId Path::commandFrom(Terms& terms, std::size_t first, Kind offPath) const {
  std::vector<TermId> reversed;
  const auto takeSequence = [&] {
    const TermId sequence = sequenceOf(terms, {reversed.rbegin(), reversed.rend()});
    reversed.clear();
    return sequence;
  };
  for (std::size_t i = steps_.size(); i-- > first;) {
    if (steps_[i].isGuard) {
      const TermId rest = takeSequence();
      reversed.push_back(terms.make(Kind::If, steps_[i].term, rest, terms.make(offPath)));
    } else {
      const std::vector<TermId> commands = commandsOf(terms, steps_[i].term);
      reversed.insert(reversed.end(), commands.rbegin(), commands.rend());
    }
  }
  return takeSequence();
}

Statement Path::establishes(Terms& terms, TermId goal) const {
  TermId pre = start_;
  std::size_t first = 0;
  for (; first < steps_.size() && steps_[first].isGuard; ++first) {
    pre = terms.make(Kind::And, pre, steps_[first].term);
  }
  // A partial triple says nothing of runs that abort.
  return partialTriple(pre, commandFrom(terms, first, Kind::Abort), goal);
}

Statement Path::completes(Terms& terms) const {
  Statement triple = partialTriple(start_, commandFrom(terms, 0, Kind::Skip), terms.truth(true));
  triple.form = Statement::Form::TotalTriple;
  return triple;
}

}  // namespace impcheck
