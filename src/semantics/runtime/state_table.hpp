#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "semantics/runtime/intern_table.hpp"
#include "semantics/runtime/state.hpp"

namespace impcheck {

inline std::uint64_t hashOf(const State& state) {
  std::uint64_t hash = 1;
  for (const Value& value : state.slots()) hash = mixHash(hash, value.hash());
  if (state.io().isUnused()) [[likely]]
    return hash;
  // Outputs that differ mostly do so near their end, and a whole one would take too long.
  constexpr std::size_t itemsHashed = 16;
  const std::span<const Streams::Item> output = state.io().output();
  for (const Streams::Item& item : output.last(std::min(output.size(), itemsHashed))) {
    const Integer* number = std::get_if<Integer>(&item);
    hash = mixHash(hash, number != nullptr ? number->hash() : 1);
  }
  const std::size_t items = state.io().unread().size() + (output.size() << 16);
  return items == 0 ? hash : mixHash(hash, items);
}

enum class StateId : std::uint32_t {};

/// States of one width, each stored once, so that a search can compare them by id.
class StateTable {
 public:
  void clear() {
    table_.clear();
    cells_.clear();
    streams_.clear();
    count_ = 0;
    words_ = 0;
  }

  StateId intern(const State& state) {
    width_ = state.width();
    const std::uint32_t number = table_.intern(hashOf(state), count_, [&](std::uint32_t known) {
      const Streams& io = streamsOf(StateId{known});
      return std::equal(state.slots().begin(), state.slots().end(),
                        slots(StateId{known}).begin()) &&
             state.io() == io && state.io().choices().size() == io.choices().size();
    });
    if (number != count_) return StateId{number};
    cells_.insert(cells_.end(), state.slots().begin(), state.slots().end());
    for (const Value& value : state.slots()) words_ += value.words();
    if (!state.io().isUnused()) [[unlikely]] {
      streams_.resize(count_);
      streams_.push_back(state.io());
      words_ += state.io().unread().size() + state.io().output().size();
    }
    return StateId{count_++};
  }

  /// These three are valid until the next `intern`.
  const Value& valueOf(StateId id, Var variable) const { return slots(id)[slot(variable)]; }
  const Streams& streamsOf(StateId id) const {
    const auto place = static_cast<std::size_t>(id);
    return place < streams_.size() ? streams_[place] : unused_;
  }
  const Integer& read(StateId id, Var variable) const { return slots(id)[slot(variable)].number(); }
  void load(StateId id, State& state) const {
    state.slots().assign(slots(id).begin(), slots(id).end());
    state.io() = streamsOf(id);
  }

  bool hasStreams() const { return !streams_.empty(); }

  /// Whether the states take more memory than so many configurations may.
  bool outgrows(std::size_t configurations) const {
    constexpr std::size_t wordsPerConfiguration = 16;
    constexpr std::size_t alwaysAllowed = std::size_t{1} << 20;
    return words_ > std::max(alwaysAllowed, configurations * wordsPerConfiguration);
  }

 private:
  std::span<const Value> slots(StateId id) const {
    return {cells_.data() + static_cast<std::size_t>(id) * width_, width_};
  }

  InternTable table_;
  std::vector<Value> cells_;
  /// By id, up to the last state that uses them. So core programs keep none.
  std::vector<Streams> streams_;
  Streams unused_;
  std::size_t width_ = 0;
  std::size_t words_ = 0;
  std::uint32_t count_ = 0;
};

}  // namespace impcheck
