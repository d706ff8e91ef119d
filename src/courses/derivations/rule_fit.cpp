#include "courses/derivations/rule_fit.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace impcheck {

RuleFit::Attempt RuleFit::attempt(const Plan& plan, PlacedJudgement conclusion,
                                  const std::vector<PlacedJudgement>& premises) {
  plan_ = &plan;
  conclusion_ = conclusion;
  premises_ = &premises;
  best_ = {};
  if (search_.instance().begin(plan, conclusion.from)) advance(0);
  return best_;
}

Configuration RuleFit::inShape(PlacedJudgement written, bool hasTerm, bool hasState) {
  Configuration result = written.to;
  if (search_.rules().style == Style::BigStep) {
    const TermId skip = search_.table().make(Node(Kind::Skip));
    if (result.term == (hasTerm ? noTerm : skip)) result.term = hasTerm ? skip : noTerm;
  }
  if (result.state == (hasState ? noState : written.from.state)) {
    result.state = hasState ? written.from.state : noState;
  }
  return result;
}

void RuleFit::note(Degree degree, std::string obstacle, Configuration gives) {
  if (degree > best_.degree) best_ = {degree, std::move(obstacle), gives};
}

std::string RuleFit::undefinedOr(std::string otherwise) {
  search_.checkLimits();
  const Outcome obstacle = search_.instance().takeObstacle();
  if (obstacle.isFinal()) return otherwise;
  return "is undefined here: " + reasonFor(search_.table().terms(), obstacle);
}

void RuleFit::advance(std::size_t step) {
  Instance& instance = search_.instance();
  for (; step < plan_->steps.size(); ++step) {
    const Plan::Step& next = plan_->steps[step];
    if (next.action == Plan::Step::Action::Derive) {
      if (const auto goal = instance.build(next.premise.from)) return derive(step, *goal);
    } else if (instance.passes(next)) {
      continue;
    }
    return note(Degree::FailedCondition,
                undefinedOr("does not apply: its condition is false here"));
  }
  conclude();
}

void RuleFit::derive(std::size_t step, Configuration goal) {
  Instance& instance = search_.instance();
  const std::vector<Instance::Id> letters(instance.letters(), instance.letters() + plan_->letters);
  std::vector<PlacedJudgement> offered;
  std::copy_if(premises_->begin(), premises_->end(), std::back_inserter(offered),
               [&](const PlacedJudgement& premise) { return matcher_.alike(premise.from, goal); });
  if (offered.empty() && derivesExpressions_ &&
      search_.table().terms().sortOf(goal.term) != Sort::Com) {
    const ProofSearch::Id id = search_.goalOf(goal);
    search_.solve(id, 0);
    for (auto answer = search_.goal(id).firstAnswer; answer != ProofSearch::none;
         answer = search_.answer(answer).next) {
      offered.push_back({goal, search_.answer(answer).to});
    }
    if (offered.empty())
      note(Degree::FailedCondition, "needs a value of " + matcher_.text(goal) + ", which has none");
  } else if (offered.empty()) {
    note(Degree::MissingPremise, "needs a premise about " + matcher_.text(goal));
  }
  const Shape& wanted = plan_->steps[step].premise.to;
  for (const PlacedJudgement& premise : offered) {
    std::copy(letters.begin(), letters.end(), instance.letters());
    if (instance.match(wanted,
                       inShape(premise, wanted.term.has_value(), wanted.state.has_value()))) {
      used_.push_back(premise);
      advance(step + 1);
      used_.pop_back();
    } else {
      note(Degree::OtherPremiseResult, fmt::format("does not apply when {} gives {}",
                                                   matcher_.text(goal), matcher_.text(premise.to)));
    }
  }
}

void RuleFit::conclude() {
  const std::optional<Configuration> result = search_.instance().build(plan_->conclusion.to);
  if (!result) return note(Degree::FailedCondition, undefinedOr("does not apply"));
  if (!matcher_.alike(*result,
                      inShape(conclusion_, result->term != noTerm, result->state != noState))) {
    return note(Degree::OtherConclusion, "gives " + matcher_.text(*result), *result);
  }
  for (const PlacedJudgement& premise : *premises_) {
    const auto isThis = [&](const PlacedJudgement& used) {
      return used.from == premise.from && used.to == premise.to;
    };
    if (std::ranges::none_of(used_, isThis)) {
      return note(Degree::SparePremise,
                  "has no use for the premise about " + matcher_.text(premise.from));
    }
  }
  note(Degree::Fits, "");
}

}  // namespace impcheck
