#include "language/messages/suggestion.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "language/messages/diagnostic.hpp"

namespace impcheck {
namespace {

bool sameLetter(char a, char b) {
  return std::tolower(static_cast<unsigned char>(a)) == std::tolower(static_cast<unsigned char>(b));
}

/// Edit distance in which swapping two neighbours is one edit, and case is free.
std::size_t distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1,
                             cost[i - 1][j - 1] + (sameLetter(a[i - 1], b[j - 1]) ? 0 : 1)});
      if (i > 1 && j > 1 && sameLetter(a[i - 1], b[j - 2]) && sameLetter(a[i - 2], b[j - 1])) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost[a.size()][b.size()];
}

}  // namespace

std::optional<std::string_view> closestWord(std::string_view word,
                                            const std::vector<std::string_view>& known) {
  constexpr std::size_t longestWord = 100;  // the table of edits is quadratic
  if (word.size() > longestWord) return {};
  std::optional<std::string_view> closest;
  std::size_t bound = std::max<std::size_t>(1, (word.size() + 1) / 3) + 1;
  for (const std::string_view candidate : known) {
    if (candidate.size() > longestWord) continue;
    const bool extends = std::min(word.size(), candidate.size()) >= 3 &&
                         (word.starts_with(candidate) || candidate.starts_with(word));
    const std::size_t edits = std::min(distance(word, candidate), extends ? bound - 1 : bound);
    if (edits < bound) {
      closest = candidate;
      bound = edits;
      if (bound == 0) break;
    }
  }
  return closest;
}

std::string unknownWord(std::string_view what, std::string_view word,
                        const std::vector<std::string_view>& known) {
  std::string message = fmt::format("unknown {} {}", what, quoted(word));
  if (const auto closest = closestWord(word, known)) {
    return fmt::format("{}; did you mean `{}`?", message, *closest);
  }
  constexpr std::size_t mostListed = 20;
  for (std::size_t i = 0; i < std::min(known.size(), mostListed); ++i) {
    message += i == 0 ? "; expected " : i + 1 == known.size() ? " or " : ", ";
    message += quoted(known[i]);
  }
  return known.size() > mostListed ? message + ", ..." : message;
}

}  // namespace impcheck
