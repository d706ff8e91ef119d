#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>

#include "language/tokens/token_reader.hpp"

namespace impcheck {

/// How a text is written elsewhere, which settles a doubtful spelling, or tells whether it deserves
/// a warning.
class Habits {
 public:
  explicit Habits(const TokenReader& reader);

  bool mentions(std::string_view name) const { return usesOf(name).count > 0; }
  bool mentionsOnce(std::string_view name) const { return usesOf(name).count == 1; }
  /// Whether `name` seems to be assigned to, or declared, anywhere.
  bool assigns(std::string_view name) const { return usesOf(name).assigned; }
  /// Whether it is declared, read into or counted, as only a variable can be.
  bool declares(std::string_view name) const { return usesOf(name).declared; }
  /// Whether it stands beside an arithmetic operator, a comparison or an assignment.
  bool usesAsNumber(std::string_view name) const { return usesOf(name).asNumber; }
  /// Whether it is declared as a `bool`, set to `true` or `false`, or both set and tested alone.
  bool holdsTruth(std::string_view name) const;
  bool declaresProcedure(std::string_view name) const { return usesOf(name).procedure; }

  /// Whether numbers are read as `x` somewhere, and nowhere surely as `!x`.
  bool readsWithoutBang() const { return plainReads_ && !bangReads_; }
  bool prints() const { return prints_; }
  /// Whether it has output, procedures or truth values in variables. In such a text, `x := True`
  /// surely has no variable on its right.
  bool isBeyondTheCore() const { return beyondTheCore_; }
  /// Whether there is a `fi` for each `if`, or an `od` for each `do`.
  bool alwaysCloses(Symbol closer) const { return (closer == Symbol::EndIf ? ifs_ : dos_) <= 0; }

 private:
  struct Uses {
    std::size_t count = 0;
    bool assigned = false;
    bool declared = false;
    bool asNumber = false;
    bool truth = false;
    bool tested = false;
    bool procedure = false;
  };

  Uses usesOf(std::string_view name) const;
  void noteName(const TokenReader& at, Symbol before, Symbol beforeBrackets);

  std::unordered_map<std::string, Uses> uses_;
  /// While scanning: whether names after a comma are declared or read into.
  bool inList_ = false;
  bool plainReads_ = false;
  bool bangReads_ = false;
  bool prints_ = false;
  bool beyondTheCore_ = false;
  /// How many more there are than closers.
  std::int64_t ifs_ = 0;
  std::int64_t dos_ = 0;
};

}  // namespace impcheck
