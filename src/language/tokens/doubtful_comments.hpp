#pragma once

#include "language/tokens/token_reader.hpp"

namespace impcheck {

/// Warns of comments that other dialects would read as code: `#a := 4`, since some start their
/// names with `#`, and the `// 2` of `n // 2`. `reader` must have all the tokens of its source.
void warnOfCodeInComments(TokenReader reader);

}  // namespace impcheck
