#pragma once

#include <string>
#include <vector>

#include "language/terms/diagnostic.hpp"

namespace impcheck {

/// A command line that lacks an operand. The file of its `--output` may be the one that was meant.
class MissingOperand : public InputError {
 public:
  using InputError::InputError;
};

/// Shows the errors that ended a command. If its `words` name a file for the results and
/// `replacesOutput`, that file says so too, in the format that they ask for.
void reportErrors(const Diagnostics& errors, const std::vector<std::string>& words,
                  bool replacesOutput);

}  // namespace impcheck
