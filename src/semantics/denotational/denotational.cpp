// A⟦a⟧: state → number     B⟦b⟧: state → truth value     C⟦c⟧: state ⇀ state

#include "semantics/denotational/denotational.hpp"

#include "language/lowering/lowering.hpp"

namespace impcheck {
namespace {

// No run can pay for this many iterations, so on every run this approximant is the fixed point.
constexpr std::uint64_t limit = UINT64_MAX;

template <class Result>
Result undefined() {
  if constexpr (std::is_same_v<Result, Truth>) {
    return Truth::Halted;
  } else if constexpr (std::is_same_v<Result, Completion>) {
    return Completion::Halted;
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
template <Kind::OperatorKind Op>
const Denotational::Number& Denotational::operation(const Node& a) {
  return pointwise(
      a, [](Execution& run, const Integer& m, const Integer& n) { return run.compute(Op, m, n); });
}

/// Each common operator gets a closure of its own, so that a run does not ask which it is.
const Denotational::Number& Denotational::operation(const Node& a) {
  switch (a.kind().asOperator()) {
    case Kind::Add: return operation<Kind::Add>(a);
    case Kind::Sub: return operation<Kind::Sub>(a);
    case Kind::Mul: return operation<Kind::Mul>(a);
    case Kind::Div: return operation<Kind::Div>(a);
    case Kind::Mod: return operation<Kind::Mod>(a);
    case Kind::Min:
    case Kind::Max:
    case Kind::Gcd:
    case Kind::Pow:
      return pointwise(a, [op = a.kind()](Execution& run, const Integer& m, const Integer& n) {
        return run.compute(op, m, n);
      });
  }
  unexpectedKind(a.kind());
}

const Denotational::Number& Denotational::number(TermId a, Halt ifFunction) {
  const Node& node = terms_[a];
  if (isArithmetic(node.kind())) return operation(node);
  switch (node.kind().asAexp()) {
    //  A⟦n⟧s = n
    case Kind::Num:
      return arena_.make([&terms = terms_, &node](Execution& run) {
        return run.operators().literal(terms.valueOf(node));
      });
    //  A⟦x⟧s = s(x)
    case Kind::Var: return arena_.make([x = node.var()](Execution& run) { return run.read(x); });
    //  A⟦-a⟧s = -A⟦a⟧s
    case Kind::Neg:
    case Kind::Abs:
      return arena_.make([op = node.kind(), &f = number(node.first())](Execution& run) {
        const Integer n = f(run);
        return n.isNone() ? n : run.operators().unary(op, n);
      });
    //  A⟦(if b then a1 else a2)⟧ = cond(B⟦b⟧, A⟦a1⟧, A⟦a2⟧)
    case Kind::Cond:
      return arena_.make([&p = condition(node.first()), &f = number(node.second(), ifFunction),
                          &g = number(node.third(), ifFunction)](Execution& run) {
        const Truth t = p(run);
        return t == Truth::Halted ? Integer::none() : (t == Truth::True ? f : g)(run);
      });
    //  A⟦x[a]⟧s = s(x)(A⟦a⟧s)
    case Kind::Cell:
      return arena_.make([&node, &f = number(node.first())](Execution& run) {
        return run.readCell(node, f(run));
      });
    //  A⟦a⟧s = E⟦a⟧ in the empty environment, where that is a number
    case Kind::Fun:
    case Kind::App:
    case Kind::Let:
      return arena_.make(
          [this, a, ifFunction](Execution&) { return closures_.meaningOf(a, ifFunction); });
    case Kind::Factorial:
    case Kind::Sum: break;
  }
  unexpectedKind(node.kind());
}

const Denotational::Condition& Denotational::condition(TermId b) {
  const Node& node = terms_[b];
  //  B⟦a1 rel a2⟧s = A⟦a1⟧s rel A⟦a2⟧s
  if (isComparison(node.kind())) {
    return pointwise(node, [rel = node.kind()](Execution&, const Integer& m, const Integer& n) {
      return truthOf(Operators::compare(rel, m, n));
    });
  }
  switch (node.kind().asBexp()) {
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
    case Kind::Implies:
    case Kind::Forall:
    case Kind::Exists: break;
  }
  unexpectedKind(node.kind());
}

//  C⟦x := a1 op a2⟧s = s[x ↦ A⟦a1⟧s op A⟦a2⟧s]: the commonest assignments, in one closure
template <Kind::OperatorKind Op>
const Denotational::Transformer& Denotational::update(Var x, const Node& a) {
  return pointwise(a, [x](Execution& run, const Integer& m, const Integer& n) {
    return run.write(x, run.compute(Op, m, n));
  });
}

const Denotational::Transformer& Denotational::command(TermId c, std::size_t depth) {
  const Node& node = terms_[c];
  switch (node.kind().asCom()) {
    //  C⟦skip⟧ = id
    case Kind::Skip: return arena_.make([](Execution&) { return Completion::Normal; });
    //  C⟦abort⟧ is defined nowhere
    case Kind::Abort: return arena_.make([](Execution& run) { return run.stop(Halt::Abort); });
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
        return t == Truth::Halted ? Completion::Halted : (t == Truth::True ? f : g)(run);
      });
    //  C⟦loop⟧ = ⊔ Γⁿ(⊥)
    case Kind::While:
    case Kind::Loop: return kleene(c, limit, depth);
    //  C⟦break⟧s = (break, s), and the others likewise
    case Kind::Break: return arena_.make([](Execution&) { return Completion::Break; });
    case Kind::Continue: return arena_.make([](Execution&) { return Completion::Continue; });
    case Kind::Exit: return arena_.make([](Execution&) { return Completion::Exit; });
    case Kind::Throw:
    case Kind::ThrowNamed:
      return arena_.make([e = exceptionOf(terms_, node)](Execution& run) { return run.raise(e); });
    case Kind::AssignAll: return simultaneous(node);
    case Kind::AssignCell:
    case Kind::AssignArray:
    case Kind::NewArray:
    case Kind::Assume:
    case Kind::Print:
    case Kind::PrintText:
    case Kind::Read:
    case Kind::Return: return effect(node);
    case Kind::Local: return local(node, depth);
    case Kind::Catch:
    case Kind::CatchNamed:
    case Kind::Finally: return handler(node, depth);
    case Kind::Procedures: return procedures(node, depth);
    case Kind::Call:
    case Kind::CallInto: return call(node, depth);
    case Kind::Choice:  // a function cannot give several results
    case Kind::Par:
    case Kind::Havoc:
    case Kind::GuardedIf:
    case Kind::GuardedDo:
    case Kind::Round:  // only steps make these
    case Kind::Frame:
    case Kind::FrameInto: break;
  }
  unexpectedKind(node.kind());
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
      if (const Completion done = (*part)(run); done != Completion::Normal) return done;
    }
    return Completion::Normal;
  });
}

//  while b do c:          Γ(φ) = cond(B⟦b⟧, φ ∘ C⟦c⟧, id)
//  loop b do c1 step c2:  Γ(φ) = cond(B⟦b⟧, φ ∘ C⟦c2⟧ ∘ C⟦c1⟧, id)
//
//  Γⁿ(⊥) = Γ(Γⁿ⁻¹(⊥)), and Γ calls φ last. So applying it peels off one Γ at a time, until one
//  does not call its φ, or only ⊥ is left.
const Denotational::Transformer& Denotational::kleene(TermId loop, std::uint64_t n,
                                                      std::size_t depth) {
  const Node& node = terms_[loop];
  const Condition& test = condition(node.first());
  const Transformer& body = command(node.second(), depth + 1);
  const Transformer* step = node.kind() == Kind::Loop ? &command(node.third(), depth + 1) : nullptr;
  const Listener* listener = listener_ ? &listener_ : nullptr;
  if (listener != nullptr) loop = terms_.originOf(loop);
  const Transformer& f = arena_.make([=, &test, &body](Execution& run) {
    for (std::uint64_t peeled = 0; peeled < n; ++peeled) {
      if (listener != nullptr) (*listener)(loop, peeled, run.state());
      const Truth t = test(run);
      if (t == Truth::False) return run.leaveLoop(depth);
      if (t == Truth::Halted || !run.iterate(depth)) return Completion::Halted;
      Completion round = body(run);
      if (step != nullptr && goesOn(round)) round = (*step)(run);
      if (!goesOn(round)) return run.leaveLoop(depth, round);
    }
    run.halt(Halt::Fuel);
    return Completion::Halted;
  });
  if (!endListener_) return f;
  return arena_.make([this, loop, &f, depth](Execution& run) {
    const Completion done = run.recover(f(run), depth);
    if (done != Completion::Halted) tellEnd(loop, done);
    return done;
  });
}

/// It is not inlined, so that the outcome is off the stack while the loop runs.
[[gnu::noinline]] void Denotational::tellEnd(TermId loop, Completion done) {
  endListener_(loop, {.completion = done,
                      .state = run_.state(),
                      .value = done == Completion::Return ? returned_ : Integer::none(),
                      .exception = run_.exception()});
}

void Denotational::run(TermId term, const State& initial, const Budget& budget,
                       Outcomes& outcomes) {
  const Lowered lowered(terms_, term, settings_, settings_.scope);
  arena_.clear();
  run_.start(initial, budget, outcomes);
  const Sort sort = terms_.sortOf(term);
  if (sort == Sort::Com) return run_.finish(command(lowered.term(), 0)(run_));
  run_.yield(sort == Sort::Bexp ? valueOf(condition(lowered.term())(run_))
                                : number(lowered.term(), Halt::None)(run_));
}

void Denotational::approximant(TermId loop, std::uint64_t n, const State& initial,
                               const Budget& budget, Outcomes& outcomes) {
  const Lowered lowered(terms_, loop, settings_, settings_.scope);
  arena_.clear();
  run_.start(initial, budget, outcomes);
  run_.finish(kleene(lowered.term(), n, 0)(run_));
}

}  // namespace impcheck
