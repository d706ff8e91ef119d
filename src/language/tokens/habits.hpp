#pragma once

#include <string>
#include <string_view>
#include <unordered_set>

#include "language/tokens/token_reader.hpp"

namespace impcheck {

/// How a text is written elsewhere, which tells whether a doubtful spelling deserves a warning.
class Habits {
 public:
  explicit Habits(const TokenReader& reader);

  bool mentions(std::string_view name) const { return mentioned_.contains(std::string(name)); }
  /// Whether `name` seems to be assigned to, or declared, anywhere.
  bool assigns(std::string_view name) const { return assigned_.contains(std::string(name)); }
  /// Whether numbers are read as `x` somewhere, and nowhere surely as `!x`.
  bool readsWithoutBang() const { return plainReads_ && !bangReads_; }

 private:
  std::unordered_set<std::string> mentioned_;
  std::unordered_set<std::string> assigned_;
  bool plainReads_ = false;
  bool bangReads_ = false;
};

}  // namespace impcheck
