#pragma once

#include <vector>

#include "semantics/runtime/term_growth.hpp"

namespace impcheck {

/// The meaning of the expressions that have functions, by environments and closures. It never
/// substitutes, so its agreement with the evaluators that do is a test of substitution.
class Closures {
 public:
  Closures(const Terms& terms, Execution& run) : terms_(terms), run_(run), meter_(run) {}

  /// The number that `a` means in the state of the run, or `none()`. A function halts the run with
  /// `ifFunction`, or is the run's result if that is `Halt::None`.
  Integer meaningOf(TermId a, Halt ifFunction);

 private:
  /// The place of the newest binding in `bindings_`.
  using Environment = std::uint32_t;
  static constexpr Environment empty = UINT32_MAX;

  /// A number, or else `code` with the environment that it was written in: a closure if that is
  /// a `fun`, and otherwise an argument passed by name. With neither, it is ⊥.
  struct Value {
    Integer number = Integer::none();
    TermId code = noTerm;
    Environment environment = empty;

    bool isBottom() const { return number.isNone() && code == noTerm; }
  };
  struct Binding {
    Var name;
    Environment rest;
    Value value;
  };

  Value meaning(Value a, std::size_t depth);
  Value call(const Node& a, Environment environment, std::size_t depth);
  Value argument(TermId a, Environment environment, std::size_t depth);
  Integer number(TermId a, Environment environment, std::size_t depth);
  Integer operation(const Node& a, Environment environment, std::size_t depth);
  Value undefined(Halt why);

  Environment extend(Environment environment, Var name, Value value);
  /// Null for a variable of the state.
  const Value* lookUp(Environment environment, Var name) const;
  bool areEqual(const Value& a, const Value& b, std::size_t& effort);

  /// Writes a closure out as a term.
  class Writer;

  const Terms& terms_;
  Execution& run_;
  WorkMeter meter_;
  std::vector<Binding> bindings_;
};

}  // namespace impcheck
