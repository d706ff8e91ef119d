#pragma once

#include <string>
#include <vector>

#include "language/tokens/token_reader.hpp"
#include "semantics/rule_files/rule_lines.hpp"

namespace impcheck {

/// How many steps an arrow stands for: `→` one, `→³` three, `→*` and `→+` any number.
struct StepCount {
  std::size_t least = 1;
  bool orMore = false;

  bool isOne() const { return least == 1 && !orMore; }
};

/// Configurations with arrows between them, on one line or several.
struct ChainText {
  struct Link {
    StepCount count;
    bool bigArrow = false;  ///< whether it is `⇓`, which no course uses for a small step
    TokenSpan target;
    std::vector<std::string> rules;
  };

  std::size_t indent = 0;
  TokenSpan start;
  std::vector<Link> links;
};

/// Takes chains from a reader, with the line numbers, branches and rule names around them.
class ChainScanner {
 public:
  explicit ChainScanner(TokenReader& reader) : reader_(reader) {}

  /// Takes the chain that starts on this line. Throws `InputError`.
  ChainText chain();
  /// Takes `[rule, rule]`, `(rule)` or `by rule`, if one is next, and gives the names.
  std::vector<std::string> label();
  /// Whether the `[` that is next opens the name of a rule, and not an assertion or a state.
  bool atLeadingLabel() const;
  /// Whether there is an arrow outside brackets on the rest of this line.
  bool arrowOnLine() const;

 private:
  bool isChainArrow(std::size_t ahead) const;
  std::size_t labelLength(std::size_t ahead) const;
  std::size_t numberLength(bool beforeArrow) const;
  std::size_t lengthToClosingAngle() const;
  TokenSpan side();
  StepCount count();

  TokenReader& reader_;
  bool numbered_ = false;
};

/// 1 for an opening bracket, -1 for a closing one, and otherwise 0. `<` and `>` are neither.
int bracketDepthOf(const Token& token);
/// The place of the comma between a program and a state, which is inside exactly `depth` brackets,
/// or else the size. It is the first there, but for those of multiple assignments.
std::size_t separatingComma(TokenSpan tokens, int depth);

}  // namespace impcheck
