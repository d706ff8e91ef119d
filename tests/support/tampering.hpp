#pragma once

#include <functional>

#include "properties/subject.hpp"

namespace impcheck {

/// Runs a term in its own wrong way, with the help of a sound evaluator.
using Tampering =
    std::function<void(Evaluator& sound, Terms& terms, TermId term, const State& initial,
                       const Budget& budget, Outcomes& outcomes)>;

/// Has the evaluators of one style run through `tampering`.
void tamperWith(Subject& subject, Style broken, const Tampering& tampering);

/// Runs each term with every node replaced by `image(terms, node)`, from the leaves up.
Tampering misreading(const std::function<TermId(Terms& terms, Node node)>& image);

}  // namespace impcheck
