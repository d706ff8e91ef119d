#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "language/tokens/token_reader.hpp"
#include "semantics/runtime/streams.hpp"
#include "semantics/runtime/value.hpp"

namespace impcheck {

/// How many items `run` shows at each end of a long output, and what stands between them.
constexpr std::size_t itemsAtEachEnd = 4;
constexpr std::string_view omittedItems = "…";

/// A state as it is written: values that update a blank state, or a named arbitrary one.
struct WrittenState {
  std::optional<Token> arbitrary;
  std::map<std::string, Value> values;
  /// The names that are given an array or a cell.
  std::set<std::string> arrays;
  /// Single cells of the arbitrary state's arrays, by name and index.
  std::map<std::string, std::map<Integer, Integer>> cells;
  std::vector<Integer> input;
  std::vector<Streams::Item> output;

  /// About as many nodes as would take the same memory.
  std::size_t weight() const;
};

/// Reads `x = 3`, `x ↦ 3`, `3/x`, `a = [5, 0]`, `a[1] = 0` and the like, up to a closing bracket. A
/// list for `input` or `output` is that stream, unless the name is among the `subscripted` ones.
/// Throws `InputError`.
void readUpdates(const Source& source, TokenReader& reader, Symbol closer,
                 const std::set<std::string>& subscripted, WrittenState& state);

}  // namespace impcheck
