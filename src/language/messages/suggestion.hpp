#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace impcheck {

/// The known word that `word` is most likely a misspelling of, if any is close.
std::optional<std::string_view> closestWord(std::string_view word,
                                            const std::vector<std::string_view>& known);

/// A message such as "unknown sort `Bxp`; did you mean `Bexp`?". With nothing close, it lists the
/// first few known words.
std::string unknownWord(std::string_view what, std::string_view word,
                        const std::vector<std::string_view>& known);

}  // namespace impcheck
