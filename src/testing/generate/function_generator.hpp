#pragma once

#include <array>
#include <optional>
#include <vector>

#include "testing/generate/palette.hpp"
#include "testing/space/number_source.hpp"

namespace impcheck {

/// Draws expressions with `let`, `fun` and application, of about a given number of nodes.
///
/// Nearly every term drawn from the grammar alone is stuck. So terms are drawn by simple types,
/// which makes them reach a number. A few get a deliberate fault: an argument fails or loops, or a
/// part has the wrong type. Binders take the names of the state's variables, so that they shadow
/// and may capture.
class FunctionGenerator {
 public:
  FunctionGenerator(const Constructs& constructs, Terms& terms, Random& random,
                    NumberSource& numbers, const Palette& palette);

  /// Whether the allowed constructs can make such terms at all.
  bool isPossible() const { return canApply_ || constructs_.has(Kind::Let); }
  /// A `let` or an application that mostly gives a number.
  TermId number(std::size_t nodes, Scope scope);
  /// A term that mostly gives a function.
  TermId function(std::size_t nodes, Scope scope);
  /// A closed term to try two functions on. It may have constructs that are not allowed elsewhere.
  TermId argument();

 private:
  /// With N for numbers: N, N → N, N → N → N, (N → N) → N and (N → N) → N → N.
  enum class Type : std::uint8_t { Number, Unary, Binary, Functional, Iterator };
  static constexpr std::size_t typeCount = 5;
  static Type parameterOf(Type function);
  static Type resultOf(Type function);

  /// The variables that may be read, by their types.
  struct Context {
    std::array<VarMask, typeCount> variables{};
    VarMask arrays = 0;

    VarMask of(Type type) const { return variables.at(static_cast<std::size_t>(type)); }
    /// Without a type, the variable is bound but not to be used.
    Context with(VarMask variable, std::optional<Type> type) const;
  };

  TermId term(Type type, std::size_t nodes, const Context& context);
  TermId leaf(const Context& context);
  TermId operation(std::size_t nodes, const Context& context);
  TermId widerForm(std::size_t nodes, const Context& context);
  TermId abstraction(Type type, std::size_t nodes, const Context& context);
  TermId binding(Type type, std::size_t nodes, const Context& context);
  TermId callOfVariable(Type type, std::size_t nodes, const Context& context);
  TermId faultyArgument(const Context& context);
  TermId untyped(std::size_t nodes, VarMask readable);
  TermId selfApplication();
  TermId churchNumeral(std::size_t n);
  Type someType();
  TermId variable(VarMask among) { return terms_.variable(palette_.at(pickOne(among, random_))); }
  TermId apply(TermId function, TermId argument) {
    return terms_.make(Kind::App, function, argument);
  }
  TermId fun(VarMask name, TermId body) {
    return terms_.add(Node(Kind::Fun, palette_.at(name), body));
  }

  Constructs constructs_;
  Terms& terms_;
  Random& random_;
  NumberSource& numbers_;
  const Palette& palette_;
  std::vector<Kind> operators_;
  /// The other numbers that the wider language has, such as cells.
  std::vector<Kind> widerForms_;
  bool canApply_;
};

}  // namespace impcheck
