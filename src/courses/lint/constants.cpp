#include "courses/lint/checks.hpp"

#include <fmt/core.h>

#include <optional>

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

std::string_view consequenceOf(const std::optional<LoopTest>& loop, bool value) {
  if (!loop) return value ? "only the first branch can run" : "the first branch never runs";
  if (value == loop->goesOnIf) return "the loop never ends";
  return loop->comesFirst ? "the body never runs" : "the body runs just once";
}

}  // namespace

void findConstantConditions(const LintedTerm& linted, LintWarnings& warnings) {
  const Transcript& transcript = linted.transcript;
  const Terms& terms = transcript.terms;
  const ConstantFolder folder(terms, linted.settings);
  forEachNode(terms, linted.term, [&](TermId id, const Node& node) {
    const Kind kind = node.kind();
    const std::optional<LoopTest> loop = loopTestOf(terms, id);
    if (kind == Kind::If || kind == Kind::Cond || loop) {
      const std::optional<bool> value = folder.truth(loop ? loop->guard : node.first());
      // `while true` is the usual way to write a loop that is left from within.
      if (!value || (loop && value == loop->goesOnIf && linted.exits.isLeftEarly(id))) return;
      const Place place = transcript.placeOf(id);
      const bool testsLast = loop && !loop->comesFirst && place.middle < place.end;
      warnings.push_back(
          {testsLast ? place.middle : place.begin, "constant-guard",
           fmt::format("this guard is always {}, so {}", *value, consequenceOf(loop, *value))});
    } else if (kind == Kind::Div || kind == Kind::Mod) {
      const Node& divisor = terms[node.second()];
      if (divisor.kind() == Kind::Num && terms.valueOf(divisor).isZero()) {
        warnings.push_back({transcript.placeOf(id).begin, "division-by-zero",
                            linted.settings.errorsRaise
                                ? "this divides by zero, so it always throws"
                                : "this divides by zero, so a run gets stuck here"});
      }
    }
  });
}

}  // namespace impcheck
