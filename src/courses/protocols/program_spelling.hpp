#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "language/printing/printer.hpp"
#include "language/terms/term.hpp"

namespace impcheck {

/// The constructs that an interpreter may be sent under some `with`. Flags call them by their
/// names.
std::vector<Construct> sentConstructs();

/// How programs are written for an interpreter: a template for each construct, in which `$1`, `$2`
/// and `$3` stand for its parts. At first it is the canonical form.
class ProgramSpelling {
 public:
  /// Takes a value of `--spell`: the name of a style, or `PART=TEXT`. Throws `InputError`.
  void change(std::string_view value);
  /// Throws `InputError` if a program in this spelling could have two readings.
  void checkUnambiguous(const Extensions& with = {}) const;
  /// `variables` is what the template `program` calls `$2`.
  std::string spell(const Terms& terms, TermId command, const std::string& variables) const;

 private:
  void changePart(std::string_view name, std::string_view text);

  Spelling spelling_;
  Notation program_{"$1"};
};

}  // namespace impcheck
