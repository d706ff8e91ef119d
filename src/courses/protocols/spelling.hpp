#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "language/terms/term.hpp"

namespace impcheck {

/// A construct that an interpreter may be sent, under the name by which flags call it.
struct NamedConstruct {
  std::string_view name;
  Kind kind;
};
std::span<const NamedConstruct> namedConstructs();

/// How programs are written for an interpreter: a template for each construct, in which `$1`, `$2`
/// and `$3` stand for its parts. At first it is the canonical form.
class Spelling {
 public:
  Spelling();

  /// Takes a value of `--spell`: the name of a style, or `PART=TEXT`. Throws `InputError`.
  void change(std::string_view value);
  /// Throws `InputError` if a program in this spelling could have two readings.
  void checkUnambiguous() const;
  /// `variables` is what the template `program` calls `$2`.
  std::string spell(const Terms& terms, TermId command, const std::string& variables) const;

 private:
  class Writer;
  void changePart(std::string_view name, std::string_view text);
  const std::string& of(Kind kind) const { return constructs_.at(static_cast<std::size_t>(kind)); }

  std::array<std::string, kindCount> constructs_;
  std::string block_ = "($1)";
  std::string group_ = "($1)";
  std::string program_ = "$1";
};

}  // namespace impcheck
