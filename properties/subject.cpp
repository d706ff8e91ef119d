#include "properties/subject.hpp"

#include "language/terms/substitution.hpp"
#include "language/terms/traversal.hpp"
#include "semantics/denotational/denotational.hpp"
#include "semantics/relations/choose_evaluator.hpp"

namespace impcheck {
namespace {

class Approximant final : public Evaluator {
 public:
  Approximant(Terms& terms, const Settings& settings, const std::uint64_t& n)
      : meaning_(terms, settings), n_(n) {}

  void run(TermId loop, const State& initial, const Budget& budget, Outcomes& outcomes) override {
    meaning_.approximant(loop, n_, initial, budget, outcomes);
  }

 private:
  Denotational meaning_;
  const std::uint64_t& n_;
};

std::vector<Node> nodesOf(const Terms& terms, TermId term) {
  std::vector<Node> nodes;
  forEachNode(terms, term, [&](TermId, const Node& node) { nodes.push_back(node); });
  return nodes;
}

}  // namespace

Subject Subject::builtIn() {
  return {
      .makeEvaluator = impcheck::makeEvaluator,
      .bigStepRules = impcheck::bigStepRules(),
      .stepRules = impcheck::stepRules,
      .makeApproximant =
          [](Terms& terms, const Settings& settings, const std::uint64_t& n) {
            return std::make_unique<Approximant>(terms, settings, n);
          },
      .substitute = impcheck::substitute,
      .freeVariables = impcheck::freeVariables,
      .modifiedVariables = impcheck::modifiedVariables,
      .nodes = nodesOf,
      .hoareRules = impcheck::hoareRules(),
      .weakestPrecondition = impcheck::weakestPrecondition,
  };
}

}  // namespace impcheck
