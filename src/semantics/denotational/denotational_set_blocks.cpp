// Locals, handlers and procedures, as denotational_blocks.cpp has them, but for each member of a
// set.

#include "language/terms/operands.hpp"
#include "semantics/denotational/denotational_sets.hpp"

namespace impcheck {

std::optional<Value> DenotationalSets::datum(TermId a, StateId state, Cost& used, States& to) {
  const Node node = terms_[a];
  if (node.kind() == Kind::ArrayName) return states_.valueOf(state, node.var());
  std::vector<Integer> numbers;
  for (const TermId operand :
       node.kind() == Kind::ArrayOf ? operandsOf(terms_, node) : std::vector{a}) {
    if (numbers.emplace_back(value(operand, state, used, to)).isNone()) return {};
  }
  if (node.kind() != Kind::ArrayOf) return Value(numbers.front());
  Array array(numbers.back());
  for (std::size_t i = 0; i + 1 < numbers.size(); i += 2) array.set(numbers[i], numbers[i + 1]);
  return Value(std::move(array), State::blank(settings_));
}

//  { (k, s'[x ↦ s(x)]) : (k, s') ∈ body(s[x ↦ v]) }
void DenotationalSets::runWithLocals(std::vector<std::pair<Var, Value>> locals,
                                     const Relation& body, StateId s, Cost used, States& to) {
  states_.load(s, scratch_);
  for (auto& [x, value] : locals) std::swap(scratch_.valueOf(x), value);
  States inside;
  body(states_.intern(scratch_), used, inside);
  for (const auto& [end, cost] : inside) {
    states_.load(end.state, scratch_);
    for (auto local = locals.rbegin(); local != locals.rend(); ++local)
      scratch_.valueOf(local->first) = local->second;
    to.insert({{states_.intern(scratch_), end.completion, end.exception, end.returned}, cost});
  }
}

DenotationalSets::Relation DenotationalSets::local(const Node& c) {
  return [this, c, body = command(c.second())](StateId s, Cost used, States& to) {
    if (std::optional<Value> initial = datum(c.first(), s, used, to))
      runWithLocals({{c.var(), std::move(*initial)}}, body, s, used, to);
  };
}

DenotationalSets::Relation DenotationalSets::handler(const Node& c) {
  return
      [this, c, f = command(c.first()), g = command(c.second())](StateId s, Cost used, States& to) {
        const bool isFinally = c.kind() == Kind::Finally;
        States first;
        f(s, used, first);
        for (const auto& [end, cost] : first) {
          const bool runsSecond =
              isFinally ? end.completion != Completion::Exit
                        : end.completion == Completion::Throw && catches(terms_, c, end.exception);
          States second;
          if (runsSecond) g(end.state, cost, second);
          if (!runsSecond) to.emplace(end, cost);
          for (const auto& [own, spent] : second) {
            const bool resumes = isFinally && own.completion == Completion::Normal;
            to.emplace(resumes ? End{own.state, end.completion, end.exception, end.returned} : own,
                       spent);
          }
        }
      };
}

DenotationalSets::Relation DenotationalSets::procedures(const Node& c) {
  for (auto link = Links(terms_, c.first()).begin(); link != Links::end(); ++link)
    bodies_[link.link] = command(bodyOf(terms_, *link));
  return [this, list = c.first(), f = command(c.second())](StateId s, Cost used, States& to) {
    declarations_.push_back(list);
    f(s, used, to);
    declarations_.pop_back();
  };
}

DenotationalSets::Relation DenotationalSets::call(const Node& c) {
  return [this, c, invocation = terms_[c.first()]](StateId s, Cost used, States& to) {
    constexpr std::size_t deepestCall = 300;  // each takes much stack
    std::vector<std::pair<Var, Value>> parameters;
    for (const Node argument : Links(terms_, invocation.first())) {
      std::optional<Value> passed = datum(argument.first(), s, used, to);
      if (!passed) return;
      parameters.emplace_back(Var{}, std::move(*passed));
    }
    const TermId declaration = declarationCalledBy(terms_, invocation, declarations_);
    if (declaration == noTerm) return halt(Halt::NoProcedure, s);
    if (used.fuel >= budget_->fuel) return halt(Halt::CallFuel, s);
    if (pendingCalls_ == deepestCall) return halt(Halt::CallDepth, s);
    if (++visits_ > budget_->configurations) return halt(Halt::SearchSize, s);
    auto next = parameters.begin();
    for (const Node parameter : Links(terms_, terms_[declaration].first()))
      next++->first = parameter.var();
    States ends;
    ++pendingCalls_;
    runWithLocals(std::move(parameters), bodies_.at(declaration), s,
                  {used.fuel + 1, used.calls + 1}, ends);
    --pendingCalls_;
    for (const auto& [end, cost] : ends) {
      if (end.completion != Completion::Normal && end.completion != Completion::Return) {
        to.emplace(end, cost);
        continue;
      }
      states_.load(end.state, scratch_);
      if (c.kind() == Kind::CallInto) scratch_[c.var()] = end.returned;
      to.insert({{states_.intern(scratch_)}, cost});
    }
  };
}

}  // namespace impcheck
