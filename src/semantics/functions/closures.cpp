// E⟦a⟧ρ: a number, a closure ⟨fun x -> a, ρ⟩, or ⊥.   ρ: environment   s: state

#include "semantics/functions/closures.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <set>

#include "language/terms/traversal.hpp"
#include "language/terms/variables.hpp"

namespace impcheck {

//  E⟦fun x -> a⟧ρ = ⟨fun x -> a, ρ⟩
//  E⟦x⟧ρ          = ρ(x), or E⟦a⟧ρ' if that is an argument ⟨a, ρ'⟩, or s(x) if ρ lacks x
//
// Where an equation's right side is just another meaning, the loop iterates. If the same one
// recurs, which Brent's method detects, the least solution of the equations is ⊥.
Closures::Value Closures::meaning(Value a, std::size_t depth) {
  if (depth > deepestEvaluation) return undefined(Halt::TermSize);
  Value watched;
  for (std::uint64_t calls = 0; a.code != noTerm;) {
    if (!meter_.spend(1)) return {};
    const Node& node = terms_[a.code];
    if (node.kind() == Kind::Fun) break;
    if (node.kind() == Kind::Var) {
      const Value* bound = lookUp(a.environment, node.var());
      a = bound != nullptr ? *bound : Value{run_.read(node.var())};
    } else if (node.kind() == Kind::Cond) {
      const Integer guard = number(node.first(), a.environment, depth + 1);
      if (guard.isNone()) return {};
      a.code = node.child(guard.isZero() ? 2 : 1);
    } else if (isFunctionForm(node.kind())) {
      a = call(node, a.environment, depth + 1);
      std::size_t effort = 200;
      if (a.code != noTerm && areEqual(a, watched, effort)) return undefined(Halt::Cycle);
      if (std::has_single_bit(++calls)) watched = a;
    } else {
      return {operation(node, a.environment, depth + 1)};
    }
  }
  return a;
}

//  E⟦let x = a1 in a2⟧ρ = E⟦a2⟧ρ[x ↦ arg(a1, ρ)]
//  E⟦a1 a2⟧ρ            = E⟦a⟧ρ'[x ↦ arg(a2, ρ)]     where E⟦a1⟧ρ = ⟨fun x -> a, ρ'⟩
//
// Gives the body and the environment on the right.
Closures::Value Closures::call(const Node& a, Environment environment, std::size_t depth) {
  constexpr std::size_t mostBindings = std::size_t{1} << 22;
  const bool isLet = a.kind() == Kind::Let;
  Value function{.environment = environment};
  if (!isLet) {
    function = meaning({.code = a.first(), .environment = environment}, depth);
    if (function.isBottom()) return {};
  }
  Value passed = argument(isLet ? a.first() : a.second(), environment, depth);
  if (passed.isBottom()) return {};
  if (!function.number.isNone()) return undefined(Halt::NumberApplied);
  if (!run_.call()) return {};
  if (bindings_.size() >= mostBindings) return undefined(Halt::TermSize);
  const Node& binder = isLet ? a : terms_[function.code];
  return {.code = isLet ? a.second() : binder.first(),
          .environment = extend(function.environment, binder.var(), std::move(passed))};
}

//  by value  arg(a, ρ) = E⟦a⟧ρ, and the call is ⊥ if that is
//  by name   arg(a, ρ) = ⟨a, ρ⟩
Closures::Value Closures::argument(TermId a, Environment environment, std::size_t depth) {
  Value delayed{.code = a, .environment = environment};
  if (run_.callsByValue()) return meaning(std::move(delayed), depth);
  // A parameter is passed on unwrapped, since wrapping it would hide a repeated call.
  const Value* bound = terms_.kind(a) == Kind::Var ? lookUp(environment, terms_[a].var()) : nullptr;
  return bound != nullptr ? *bound : delayed;
}

Integer Closures::number(TermId a, Environment environment, std::size_t depth) {
  const auto bindingsBefore = static_cast<std::ptrdiff_t>(bindings_.size());
  const Value value = meaning({.code = a, .environment = environment}, depth);
  if (value.code != noTerm) run_.halt(Halt::FunctionAsNumber);
  bindings_.erase(bindings_.begin() + bindingsBefore, bindings_.end());  // a number needs none
  return value.number;
}

//  E⟦n⟧ρ = n      E⟦-a⟧ρ = -E⟦a⟧ρ      E⟦a1 op a2⟧ρ = E⟦a1⟧ρ op E⟦a2⟧ρ
Integer Closures::operation(const Node& a, Environment environment, std::size_t depth) {
  if (isArithmetic(a.kind())) {
    const Integer m = number(a.first(), environment, depth);
    const Integer n = m.isNone() ? m : number(a.second(), environment, depth);
    return n.isNone() ? n : run_.compute(a.kind(), m, n);
  }
  if (sortOf(a.kind()) == Sort::Bexp) {  // a truth value is 1 or 0
    const std::size_t count = arity(a.kind());
    Integer m = count > 0 ? number(a.first(), environment, depth) : 0;
    if (m.isNone() || run_.skipsRight(a.kind(), m)) return m;
    const Integer n = count > 1 ? number(a.second(), environment, depth) : 0;
    return n.isNone() ? n : Operators::logical(a.kind(), m, n);
  }
  switch (a.kind().asAexp()) {
    case Kind::Num: return run_.operators().literal(terms_.valueOf(a));
    case Kind::Neg:
    case Kind::Abs: {
      const Integer n = number(a.first(), environment, depth);
      return n.isNone() ? n : run_.operators().unary(a.kind(), n);
    }
    case Kind::Cell: return run_.readCell(a, number(a.first(), environment, depth));
    case Kind::Var:  // `meaning` has taken these five
    case Kind::Cond:
    case Kind::Fun:
    case Kind::App:
    case Kind::Let:
    case Kind::Factorial:
    case Kind::Sum: break;
  }
  unexpectedKind(a.kind());
}

Closures::Value Closures::undefined(Halt why) {
  run_.halt(why);
  return {};
}

Closures::Environment Closures::extend(Environment environment, Var name, Value value) {
  bindings_.push_back({name, environment, std::move(value)});
  return static_cast<Environment>(bindings_.size() - 1);
}

const Closures::Value* Closures::lookUp(Environment environment, Var name) const {
  for (; environment != empty; environment = bindings_[environment].rest) {
    if (bindings_[environment].name == name) return &bindings_[environment].value;
  }
  return nullptr;
}

/// Whether both are the same code, with equal values for its variables. False once `effort` is
/// used up.
bool Closures::areEqual(const Value& a, const Value& b, std::size_t& effort) {
  constexpr std::size_t nodesPerLook = 32;
  if (a.code != b.code || a.number != b.number) return false;
  if (a.code == noTerm || a.environment == b.environment) return true;
  if (effort == 0) return false;
  --effort;
  meter_.charge(nodesPerLook);
  const VarSet free = freeVariables(terms_, a.code);
  return std::ranges::all_of(free, [&](Var name) {
    const Value* first = lookUp(a.environment, name);
    const Value* second = lookUp(b.environment, name);
    return first == second ||
           (first != nullptr && second != nullptr && areEqual(*first, *second, effort));
  });
}

class Closures::Writer {
 public:
  Writer(Closures& owner, TermId expression, Terms& into)
      : owner_(owner), from_(owner.terms_), into_(into), mostNodes_(owner.meter_.mostNodes()) {
    for (const Var name : allVariables(from_, expression)) into.intern(from_.name(name));
  }

  /// `noTerm` if the term would be too large.
  TermId write(const Value& closure) {
    // The first try shows which variables of the state occur.
    const TermId term = write(closure, 1);
    if (term == noTerm || ofState_.empty()) return term;
    into_.release({});
    return write(closure, 1);
  }

 private:
  TermId write(const Value& value, std::size_t height) {
    if (value.code == noTerm) return into_.number(value.number);
    Node node = from_[value.code];
    if (node.kind() == Kind::Var) {
      const Value* bound = owner_.lookUp(value.environment, node.var());
      if (bound == nullptr) {
        ofState_.insert(node.var());
        return into_.variable(into_.intern(from_.name(node.var())));
      }
      return bound->isBottom() ? into_.variable(parameter(node.var()))
                               : write(Value(*bound), height);
    }
    if (node.kind() == Kind::Num) {
      return into_.number(owner_.run_.operators().literal(from_.valueOf(node)));
    }
    if (into_.size() > mostNodes_ || height > limits::height) return noTerm;
    if (node.kind() == Kind::Cell) {
      ofState_.insert(node.var());
      node = node.withVar(into_.intern(from_.name(node.var())));
    }
    for (std::size_t i = 0; i < arity(node.kind()); ++i) {
      Value part{.code = node.child(i), .environment = value.environment};
      if (isBinder(node.kind()) && i + 1 == arity(node.kind())) {
        part.environment = owner_.extend(part.environment, node.var(), {});  // ⊥ marks a parameter
        node = node.withVar(parameter(node.var()));
      }
      node.setChild(i, write(part, height + 1));
      if (node.child(i) == noTerm) return noTerm;
    }
    return into_.add(node);
  }

  /// The name for a bound variable. Substituted values have only state variables free, so it is
  /// renamed only if it would capture one of those.
  Var parameter(Var name) {
    std::string spelling = from_.name(name);
    if (!ofState_.contains(name)) return into_.intern(spelling);
    if (const auto known = renamed_.find(name); known != renamed_.end()) return known->second;
    while (into_.knows(spelling)) spelling += '\'';
    return renamed_[name] = into_.intern(spelling);
  }

  Closures& owner_;
  const Terms& from_;
  Terms& into_;
  std::set<Var> ofState_;
  std::map<Var, Var> renamed_;
  std::size_t mostNodes_;
};

Integer Closures::meaningOf(TermId a, Halt ifFunction) {
  bindings_.clear();
  meter_.start(sizeOf(terms_, a));
  const Value value = meaning({.code = a}, 0);
  if (value.code == noTerm) return value.number;
  if (ifFunction != Halt::None) return undefined(ifFunction).number;
  auto function = std::make_shared<FunctionValue>();
  function->term = Writer(*this, a, function->terms).write(value);
  if (function->term == noTerm) return undefined(Halt::TermSize).number;
  run_.yield(std::move(function));
  return Integer::none();
}

}  // namespace impcheck
