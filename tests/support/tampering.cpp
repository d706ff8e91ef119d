#include "support/tampering.hpp"

#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

class TamperedEvaluator final : public Evaluator {
 public:
  TamperedEvaluator(std::unique_ptr<Evaluator> sound, Terms& terms, Tampering tampering)
      : sound_(std::move(sound)), terms_(terms), tampering_(std::move(tampering)) {}

  void run(TermId term, const State& initial, const Budget& budget, Outcomes& outcomes) override {
    const ScratchTerms scratch(terms_);
    tampering_(*sound_, terms_, term, initial, budget, outcomes);
  }

 private:
  std::unique_ptr<Evaluator> sound_;
  Terms& terms_;
  Tampering tampering_;
};

}  // namespace

void tamperWith(Subject& subject, Style broken, const Tampering& tampering) {
  subject.makeEvaluator = [=, make = subject.makeEvaluator](
                              Style style, Terms& terms, const Settings& settings,
                              bool nondeterministic) -> std::unique_ptr<Evaluator> {
    auto sound = make(style, terms, settings, nondeterministic);
    if (style != broken) return sound;
    return std::make_unique<TamperedEvaluator>(std::move(sound), terms, tampering);
  };
}

Tampering misreading(const std::function<TermId(Terms& terms, Node node)>& image) {
  return [=](Evaluator& sound, Terms& terms, TermId term, const State& initial,
             const Budget& budget, Outcomes& outcomes) {
    const TermId misread =
        rebuild(terms, term, [&](TermId, const Node& node) { return image(terms, node); });
    sound.run(misread, initial, budget, outcomes);
  };
}

}  // namespace impcheck
