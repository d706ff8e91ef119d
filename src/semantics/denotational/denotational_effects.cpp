// The meanings of the simple commands beyond `x := a`.
//
// A⟦a⟧: state → number     B⟦b⟧: state → truth value     C⟦c⟧: state ⇀ completion × state

#include "semantics/denotational/denotational.hpp"

namespace impcheck {

const Denotational::Datum& Denotational::datum(TermId a) {
  const Node& node = terms_[a];
  std::vector<TermId> operands;
  if (node.kind() == Kind::ArrayOf) {
    for (const Node entry : Links(terms_, node.first()))
      operands.insert(operands.end(), {entry.first(), entry.second()});
    operands.push_back(node.second());
  } else if (node.kind() != Kind::ArrayName) {
    operands.push_back(a);
  }
  const auto numbers = arena_.pointers<Number>(operands.size());
  for (std::size_t i = 0; i < operands.size(); ++i)
    numbers[i] = &number(operands[i], Halt::FunctionStored);
  return arena_.make([&terms = terms_, a, numbers](Execution& run) {
    auto next = numbers.begin();
    return run.valueOf(terms, a, [&](TermId) { return (**next++)(run); });
  });
}

const Denotational::Transformer& Denotational::effect(const Node& c) {
  const Kind kind = c.kind();
  //  C⟦x[a1] := a2⟧s = s[x ↦ s(x)[A⟦a1⟧s ↦ A⟦a2⟧s]]
  if (kind == Kind::AssignCell) {
    return arena_.make([&c, &f = number(c.first()),
                        &g = number(c.second(), Halt::FunctionStored)](Execution& run) {
      const Integer index = f(run);
      return index.isNone() ? Completion::Halted : run.writeCell(c, index, g(run));
    });
  }
  if (kind == Kind::AssignArray || kind == Kind::NewArray) {
    return arena_.make(
        [x = c.var(), f = kind == Kind::NewArray ? nullptr : &datum(c.first())](Execution& run) {
          std::optional<Value> array = f == nullptr ? run.blank() : (*f)(run);
          if (array) run.exchange(x, std::move(*array));
          return array ? Completion::Normal : Completion::Halted;
        });
  }
  //  C⟦assume b⟧ = cond(B⟦b⟧, id, no outcome)
  if (kind == Kind::Assume) {
    return arena_.make([&p = condition(c.first())](Execution& run) {
      const Truth t = p(run);
      if (t == Truth::False) return run.stop(Halt::Dropped);
      return t == Truth::True ? Completion::Normal : Completion::Halted;
    });
  }
  //  C⟦print a⟧(σ, i, o) = (σ, i, o · A⟦a⟧σ)       C⟦read x⟧(σ, n · i, o) = (σ[x ↦ n], i, o)
  if (kind == Kind::Print)
    return arena_.make([&f = number(c.first())](Execution& run) { return run.print(f(run)); });
  if (kind == Kind::PrintText) {
    return arena_.make([&terms = terms_, text = c.var()](Execution& run) {
      return run.printText(terms.name(text));
    });
  }
  if (kind == Kind::Read)
    return arena_.make([x = c.var()](Execution& run) { return run.readInput(x); });
  //  C⟦return a⟧s = (return A⟦a⟧s, s)
  return arena_.make([this, &f = number(c.first(), Halt::FunctionStored)](Execution& run) {
    returned_ = f(run);
    return returned_.isNone() ? Completion::Halted : Completion::Return;
  });
}

//  C⟦x, y := a1, a2⟧s = s[x ↦ A⟦a1⟧s][y ↦ A⟦a2⟧s]
const Denotational::Transformer& Denotational::simultaneous(const Node& c) {
  const std::vector<Node> links = Links(terms_, c.first()).all();
  const auto targets = arena_.pointers<Node>(links.size());
  // The subscripts come first, with null for a variable, and then the right sides.
  const auto parts = arena_.pointers<Number>(2 * links.size());
  for (std::size_t i = 0; i < links.size(); ++i) {
    const Node& target = *(targets[i] = &terms_[links[i].first()]);
    const bool isCell = target.kind() == Kind::AssignCell;
    parts[i] = isCell ? &number(target.first()) : nullptr;
    parts[links.size() + i] = &number(target.child(isCell ? 1 : 0), Halt::FunctionStored);
  }
  return arena_.make([targets, parts](Execution& run) {
    std::vector<Integer> values;
    for (const Number* part : parts) {
      if (values.emplace_back(part == nullptr ? 0 : (*part)(run)).isNone())
        return Completion::Halted;
    }
    Completion done = Completion::Normal;
    for (std::size_t i = 0; i < targets.size() && done == Completion::Normal; ++i) {
      const Integer& value = values[targets.size() + i];
      done = parts[i] == nullptr ? run.write(targets[i]->var(), value)
                                 : run.writeCell(*targets[i], values[i], value);
    }
    return done;
  });
}

}  // namespace impcheck
