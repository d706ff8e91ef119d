#pragma once

#include <cstdint>
#include <deque>
#include <stdexcept>
#include <string>
#include <unordered_map>
#include <vector>

#include "base/integer.hpp"
#include "proof/logic/array_codes.hpp"

namespace impcheck::logic {

/// Thrown when a problem is too large for a method or outside its scope. It ends only that attempt.
struct Intractable : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Terms and formulas over the integers. Unlike the language's, every operation is total:
/// `a / 0` is 0 and `a % 0` is `a`. Formulas have no negation: it is pushed into the comparisons.
enum class Op : std::uint8_t {
  // clang-format off
  Number, Symbol, Linear, Mul, Div, Mod, Ite, Call,
  True, False, Zero, NonZero, NonPositive, And, Or, Forall, Exists,
  // clang-format on
};

/// A feature that an expression has if any of its parts has it.
enum class Trait : std::uint8_t {
  Nonlinear = 1,
  Quantified = 2,
  Uninterpreted = 4,
  Branching = 8,
  Recursive = 16,  ///< a call of a function that is defined by recursion
  Array = 32,
};

class Pool;
struct ExprNode;

/// A handle to a node of a `Pool`. Equal expressions are the same node.
class Expr {
 public:
  Expr() = default;
  explicit Expr(const ExprNode* node) : node_(node) {}
  explicit operator bool() const { return node_ != nullptr; }

  Pool& pool() const;
  Op op() const;
  /// Counts from 0, in the order of creation.
  std::uint32_t id() const;
  /// The place of a `Symbol` or of a `Call`'s function, or the `Rounding` of a `Div` or `Mod`.
  std::uint32_t index() const;
  Rounding rounding() const { return static_cast<Rounding>(index()); }
  /// The value of a `Number`, or what a `Linear` adds to its weighted arguments.
  const Integer& constant() const;
  /// A quantifier has its symbol, then its body.
  const std::vector<Expr>& args() const;
  Expr arg(std::size_t place = 0) const { return args()[place]; }
  const std::vector<Integer>& weights() const;
  bool has(Trait trait) const;

  bool isNumber() const { return op() == Op::Number; }
  bool isTrue() const { return op() == Op::True; }
  bool isFalse() const { return op() == Op::False; }
  bool isFormula() const { return op() >= Op::True; }
  bool isDivision() const { return op() == Op::Div || op() == Op::Mod; }
  bool isComparison() const { return op() >= Op::Zero && op() <= Op::NonPositive; }

  friend bool operator==(Expr a, Expr b) { return a.node_ == b.node_; }
  friend bool operator<(Expr a, Expr b) { return a.id() < b.id(); }
  friend Expr negation(Expr formula);

 private:
  friend class Pool;
  const ExprNode* node_ = nullptr;
};
using Exprs = std::vector<Expr>;

struct ExprNode {
  Op op = Op::Number;
  std::uint32_t index = 0;
  Integer constant;
  Exprs args;
  std::vector<Integer> weights;

  Pool* pool = nullptr;
  std::uint32_t id = 0;
  std::uint8_t traits = 0;
  mutable Expr negated;
};

inline Pool& Expr::pool() const { return *node_->pool; }
inline Op Expr::op() const { return node_->op; }
inline std::uint32_t Expr::id() const { return node_->id; }
inline std::uint32_t Expr::index() const { return node_->index; }
inline const Integer& Expr::constant() const { return node_->constant; }
inline const Exprs& Expr::args() const { return node_->args; }
inline const std::vector<Integer>& Expr::weights() const { return node_->weights; }
inline bool Expr::has(Trait trait) const {
  return (node_->traits & static_cast<std::uint8_t>(trait)) != 0;
}

/// What a `Call` calls.
struct Function {
  // clang-format off
  enum class Kind : std::uint8_t {
    Uninterpreted,
    Factorial, Sum, Scaled, Power, Gcd,
    Cell, Stored, Filled,  // see `arrays.hpp`
  };
  // clang-format on
  Kind kind = Kind::Uninterpreted;
  std::string name;
  /// A sum takes its bounds and then parameters. In `body`, placeholder 0 runs between the bounds,
  /// and placeholders from 1 on are the parameters. `Scaled` has its factor here.
  Expr body;
  friend bool operator==(const Function&, const Function&) = default;
};

/// Owns expressions, symbols and functions.
class Pool {
 public:
  Pool() = default;
  Pool(const Pool&) = delete;
  Pool& operator=(const Pool&) = delete;

  Expr number(const Integer& value) { return intern({.op = Op::Number, .constant = value}); }
  Expr truth(bool value) { return intern({.op = value ? Op::True : Op::False}); }
  /// A new symbol, whatever its name.
  Expr symbol(std::string name, bool isArray = false);
  const std::string& nameOf(Expr symbol) const { return names_[symbol.index()]; }
  Expr placeholder(std::size_t place);

  /// The function with this name and body, which is added if it is new.
  std::uint32_t declare(const Function& function);
  const Function& functionOf(Expr call) const { return functions_[call.index()]; }

  ArrayCodes& arrays() { return arrays_; }

  /// The one node with these contents. It simplifies nothing: see `build.hpp`.
  Expr intern(ExprNode node);
  std::size_t size() const { return nodes_.size(); }

 private:
  std::deque<ExprNode> nodes_;
  std::unordered_multimap<std::size_t, const ExprNode*> byHash_;
  std::vector<std::string> names_;
  Exprs placeholders_;
  std::deque<Function> functions_;
  ArrayCodes arrays_;
};

inline bool isCallOf(Expr term, Function::Kind kind) {
  return term.op() == Op::Call && term.pool().functionOf(term).kind == kind;
}

}  // namespace impcheck::logic
