#include "courses/lint/checks.hpp"

#include <fmt/core.h>

#include <optional>

#include "language/lowering/loop_parts.hpp"
#include "language/terms/traversal.hpp"
#include "semantics/runtime/operators.hpp"

namespace impcheck {
namespace {

/// Works out the values that need no state.
class ConstantFolder {
 public:
  ConstantFolder(const Terms& terms, const Settings& settings)
      : terms_(terms), operators_(settings) {
    constexpr std::size_t mostBits = 4096;
    operators_.limitBits(mostBits);
  }

  std::optional<bool> truth(TermId condition) const {
    const Node& node = terms_[condition];
    const Kind kind = node.kind();
    if (kind == Kind::True || kind == Kind::False) return kind == Kind::True;
    if (kind == Kind::Not) {
      const auto operand = truth(node.first());
      return operand ? std::optional(!*operand) : operand;
    }
    if (isConnective(kind)) {
      const bool decisive = kind == Kind::Or;
      const auto left = truth(node.first());
      const auto right = truth(node.second());
      if (left == decisive || right == decisive) return decisive;
      return left && right ? left : std::nullopt;
    }
    if (!isComparison(kind)) return {};
    if (sameTerm(terms_, node.first(), node.second()))
      return Operators::compare(kind, Integer(), Integer());
    const Integer left = number(node.first());
    const Integer right = left.isNone() ? left : number(node.second());
    return right.isNone() ? std::nullopt : std::optional(Operators::compare(kind, left, right));
  }

 private:
  Integer number(TermId expression) const {
    const Node& node = terms_[expression];
    if (node.kind() == Kind::Num) return operators_.literal(terms_.valueOf(node));
    if (node.kind() != Kind::Neg && !isArithmetic(node.kind())) return Integer::none();
    Integer left = number(node.first());
    if (left.isNone()) return left;
    if (node.kind() == Kind::Neg) return operators_.negate(left);
    const Integer right = number(node.second());
    return right.isNone() ? right : operators_.arithmetic(node.kind(), left, right);
  }

  const Terms& terms_;
  Operators operators_;
};

std::string_view consequenceOf(const std::optional<LoopParts>& loop, bool value) {
  if (!loop) return value ? "only the first branch can run" : "the first branch never runs";
  if (loop->testsFirst) return value ? "the loop never ends" : "the body never runs";
  return value ? "the body runs just once" : "the loop never ends";
}

}  // namespace

void findConstantConditions(const Transcript& transcript, TermId term, const Settings& settings,
                            LintWarnings& warnings) {
  const Terms& terms = transcript.terms;
  const ConstantFolder folder(terms, settings);
  forEachNode(terms, term, [&](TermId id, const Node& node) {
    const Kind kind = node.kind();
    const std::optional<LoopParts> loop = loopPartsOf(terms, id);
    if (kind == Kind::If || loop) {
      if (const auto value = folder.truth(loop ? loop->guard : node.first())) {
        const Place place = transcript.placeOf(id);
        warnings.push_back(
            {loop && !loop->testsFirst ? place.middle : place.begin, "constant-guard",
             fmt::format("this guard is always {}, so {}", *value, consequenceOf(loop, *value))});
      }
    } else if (kind == Kind::Div || kind == Kind::Mod) {
      const Node& divisor = terms[node.second()];
      if (divisor.kind() == Kind::Num && terms.valueOf(divisor).isZero()) {
        warnings.push_back({transcript.placeOf(id).begin, "division-by-zero",
                            "this divides by zero, so a run gets stuck here"});
      }
    }
  });
}

}  // namespace impcheck
