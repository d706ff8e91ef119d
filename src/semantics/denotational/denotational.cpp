// A⟦a⟧: state → number     B⟦b⟧: state → truth value     C⟦c⟧: state ⇀ state

#include "semantics/denotational/denotational.hpp"

#include <stdexcept>

namespace impcheck {
namespace {

// No run can pay for this many iterations, so on every run this approximant is the fixed point.
constexpr std::uint64_t limit = UINT64_MAX;

template <class Result>
Result undefined() {
  if constexpr (std::is_same_v<Result, Truth>) {
    return Truth::Halted;
  } else if constexpr (std::is_same_v<Result, bool>) {
    return false;
  } else {
    return Integer::none();
  }
}

}  // namespace

// Hands A⟦a⟧ to `use`. The meanings of `x` and `n` are written in place, which saves a call.
template <class Use>
const auto& Denotational::withOperand(TermId a, Use use) {
  const Node& node = terms_[a];
  if (node.kind() == Kind::Var) {
    return use([x = node.var()](Execution& run) { return run.read(x); });
  }
  if (node.kind() == Kind::Num && terms_.valueOf(node).isSmall()) {
    const std::int64_t n = run_.operators().literal(terms_.valueOf(node)).smallValue();
    return use([n](Execution&) { return Integer::small(n); });
  }
  return use([&f = number(a)](Execution& run) { return f(run); });
}

//  λs. combine(A⟦a1⟧s, A⟦a2⟧s), undefined where either is
template <class Combine>
const auto& Denotational::pointwise(const Node& node, Combine combine) {
  using Result = std::invoke_result_t<Combine, Execution&, Integer, Integer>;
  return withOperand(node.first(), [&](auto left) -> const Meaning<Result>& {
    return withOperand(node.second(), [&](auto right) -> const Meaning<Result>& {
      return arena_.make([left, right, combine](Execution& run) {
        const Integer m = left(run);
        if (m.isNone()) return undefined<Result>();
        const Integer n = right(run);
        return n.isNone() ? undefined<Result>() : combine(run, m, n);
      });
    });
  });
}

//  A⟦a1 op a2⟧s = A⟦a1⟧s op A⟦a2⟧s
template <Kind Op>
const Denotational::Number& Denotational::operation(const Node& a) {
  return pointwise(
      a, [](Execution& run, const Integer& m, const Integer& n) { return run.compute(Op, m, n); });
}

const Denotational::Number& Denotational::number(TermId a, Halt ifFunction) {
  const Node& node = terms_[a];
  switch (node.kind()) {
    //  A⟦n⟧s = n
    case Kind::Num:
      return arena_.make([&terms = terms_, &node](Execution& run) {
        return run.operators().literal(terms.valueOf(node));
      });
    //  A⟦x⟧s = s(x)
    case Kind::Var: return arena_.make([x = node.var()](Execution& run) { return run.read(x); });
    //  A⟦-a⟧s = -A⟦a⟧s
    case Kind::Neg:
      return arena_.make([&f = number(node.first())](Execution& run) {
        const Integer n = f(run);
        return n.isNone() ? n : run.operators().negate(n);
      });
    case Kind::Add: return operation<Kind::Add>(node);
    case Kind::Sub: return operation<Kind::Sub>(node);
    case Kind::Mul: return operation<Kind::Mul>(node);
    case Kind::Div: return operation<Kind::Div>(node);
    case Kind::Mod: return operation<Kind::Mod>(node);
    //  A⟦a⟧s = E⟦a⟧ in the empty environment, where that is a number
    default:
      return arena_.make(
          [this, a, ifFunction](Execution&) { return closures_.meaningOf(a, ifFunction); });
  }
}

const Denotational::Condition& Denotational::condition(TermId b) {
  const Node& node = terms_[b];
  switch (node.kind()) {
    case Kind::True: return arena_.make([](Execution&) { return Truth::True; });
    case Kind::False: return arena_.make([](Execution&) { return Truth::False; });
    //  B⟦not b⟧s = ¬B⟦b⟧s
    case Kind::Not:
      return arena_.make([&p = condition(node.first())](Execution& run) {
        const Truth t = p(run);
        return t == Truth::Halted ? t : truthOf(t == Truth::False);
      });
    //  B⟦b1 and b2⟧s = B⟦b2⟧s if B⟦b1⟧s is true, and false if it is false; `or` is the dual
    case Kind::And:
    case Kind::Or:
      return arena_.make([&p = condition(node.first()), &q = condition(node.second()),
                          neutral = truthOf(node.kind() == Kind::And)](Execution& run) {
        const Truth t = p(run);
        if (t == neutral) return q(run);
        const bool needsRight = t != Truth::Halted && run.strictLogic();
        return needsRight && q(run) == Truth::Halted ? Truth::Halted : t;
      });
    //  B⟦a1 rel a2⟧s = A⟦a1⟧s rel A⟦a2⟧s
    default:
      return pointwise(node, [rel = node.kind()](Execution&, const Integer& m, const Integer& n) {
        return truthOf(Operators::compare(rel, m, n));
      });
  }
}

//  C⟦x := a1 op a2⟧s = s[x ↦ A⟦a1⟧s op A⟦a2⟧s]: the commonest assignments, in one closure
template <Kind Op>
const Denotational::Transformer& Denotational::update(Var x, const Node& a) {
  return pointwise(a, [x](Execution& run, const Integer& m, const Integer& n) {
    return run.write(x, run.compute(Op, m, n));
  });
}

const Denotational::Transformer& Denotational::command(TermId c, std::size_t depth) {
  const Node& node = terms_[c];
  switch (node.kind()) {
    //  C⟦skip⟧ = id
    case Kind::Skip: return arena_.make([](Execution&) { return true; });
    //  C⟦abort⟧ is defined nowhere
    case Kind::Abort: return arena_.make([](Execution& run) { return run.halt(Halt::Abort); });
    //  C⟦x := a⟧s = s[x ↦ A⟦a⟧s]
    case Kind::Assign:
      if (const Node& a = terms_[node.first()]; a.kind() == Kind::Add || a.kind() == Kind::Sub) {
        return a.kind() == Kind::Add ? update<Kind::Add>(node.var(), a)
                                     : update<Kind::Sub>(node.var(), a);
      }
      return arena_.make([x = node.var(), &f = number(node.first(), Halt::FunctionStored)](
                             Execution& run) { return run.write(x, f(run)); });
    case Kind::Seq: return composition(c, depth);
    //  C⟦if b then c1 else c2⟧ = cond(B⟦b⟧, C⟦c1⟧, C⟦c2⟧)
    case Kind::If:
      return arena_.make([&p = condition(node.first()), &f = command(node.second(), depth),
                          &g = command(node.third(), depth)](Execution& run) {
        const Truth t = p(run);
        return t != Truth::Halted && (t == Truth::True ? f : g)(run);
      });
    //  C⟦loop⟧ = ⊔ Γⁿ(⊥)
    case Kind::While:
    case Kind::Repeat: return kleene(c, limit, depth);
    default: throw std::logic_error("the denotational function got a term with several runs");
  }
}

//  C⟦c1; …; cn⟧ = C⟦cn⟧ ∘ … ∘ C⟦c1⟧
const Denotational::Transformer& Denotational::composition(TermId c, std::size_t depth) {
  std::size_t count = 1;
  for (TermId rest = c; terms_.kind(rest) == Kind::Seq; rest = terms_[rest].second()) ++count;
  const auto parts = arena_.pointers<Transformer>(count);
  for (std::size_t i = 0; i + 1 < count; ++i, c = terms_[c].second()) {
    parts[i] = &command(terms_[c].first(), depth);
  }
  parts.back() = &command(c, depth);
  return arena_.make([parts](Execution& run) {
    for (const Transformer* part : parts) {
      if (!(*part)(run)) return false;
    }
    return true;
  });
}

//  while b do c:      Γ(φ) = cond(B⟦b⟧, φ ∘ C⟦c⟧, id)
//  repeat c until b:  Γ(φ) = cond(B⟦b⟧, id, φ) ∘ C⟦c⟧
//
//  Γⁿ(⊥) = Γ(Γⁿ⁻¹(⊥)), and Γ calls φ last. So applying it peels off one Γ at a time, until one
//  does not call its φ, or only ⊥ is left.
const Denotational::Transformer& Denotational::kleene(TermId loop, std::uint64_t n,
                                                      std::size_t depth) {
  const Node& node = terms_[loop];
  const bool testFirst = node.kind() == Kind::While;
  const Condition& test = condition(node.child(testFirst ? 0 : 1));
  const Transformer& body = command(node.child(testFirst ? 1 : 0), depth + 1);
  const Listener* listener = listener_ ? &listener_ : nullptr;
  return arena_.make([=, &test, &body](Execution& run) {
    const auto iterate = [&] { return run.iterate(depth) && body(run); };
    for (std::uint64_t peeled = 0; peeled < n; ++peeled) {
      if (listener != nullptr) (*listener)(loop, peeled, run.state());
      if (!testFirst && !iterate()) return false;
      const Truth t = test(run);
      if (t != truthOf(testFirst)) return t != Truth::Halted && run.leaveLoop(depth);
      if (testFirst && !iterate()) return false;
    }
    return run.halt(Halt::Fuel);
  });
}

void Denotational::run(TermId term, const State& initial, const Budget& budget,
                       Outcomes& outcomes) {
  arena_.clear();
  run_.start(initial, budget, outcomes);
  switch (terms_.sortOf(term)) {
    case Sort::Com: command(term, 0)(run_); break;
    case Sort::Bexp: run_.yield(valueOf(condition(term)(run_))); break;
    default: run_.yield(number(term, Halt::None)(run_));
  }
}

void Denotational::approximant(TermId loop, std::uint64_t n, const State& initial,
                               const Budget& budget, Outcomes& outcomes) {
  arena_.clear();
  run_.start(initial, budget, outcomes);
  kleene(loop, n, 0)(run_);
}

}  // namespace impcheck
