#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "semantics/runtime/state.hpp"

namespace impcheck {

inline std::uint64_t mixHash(std::uint64_t seed, std::uint64_t value) {
  const std::uint64_t product = (seed ^ value) * 0x9E3779B97F4A7C15ULL;
  return product ^ (product >> 29);
}

inline std::uint64_t hashOf(std::span<const Integer> values) {
  std::uint64_t hash = 1;
  for (const Integer& value : values) hash = mixHash(hash, value.hash());
  return hash;
}

/// Finds the number that was given to an equal thing before. It holds only hashes and numbers, so
/// an entry costs 8 bytes and no allocation; the things themselves stay with the caller.
class InternTable {
 public:
  /// The number for which `equals` holds, or else `fresh`, which is then remembered.
  template <class Equals>
  std::uint32_t intern(std::uint64_t fullHash, std::uint32_t fresh, Equals equals) {
    if (2 * (used_ + 1) > entries_.size()) grow();
    const auto hash = static_cast<std::uint32_t>(fullHash);
    for (std::size_t i = hash;; ++i) {
      Entry& entry = entries_[i & (entries_.size() - 1)];
      if (entry.number == vacant) {
        entry = {hash, fresh};
        ++used_;
        return fresh;
      }
      if (entry.hash == hash && equals(entry.number)) return entry.number;
    }
  }

  void clear() {
    entries_.clear();
    used_ = 0;
  }

 private:
  static constexpr std::uint32_t vacant = UINT32_MAX;
  struct Entry {
    std::uint32_t hash = 0;
    std::uint32_t number = vacant;
  };

  void grow() {
    constexpr std::size_t smallest = 64;
    const std::vector<Entry> old = entries_;
    entries_.assign(std::max(smallest, 2 * old.size()), Entry{});
    for (const Entry& entry : old) {
      if (entry.number == vacant) continue;
      std::size_t i = entry.hash;
      while (entries_[i & (entries_.size() - 1)].number != vacant) ++i;
      entries_[i & (entries_.size() - 1)] = entry;
    }
  }

  std::vector<Entry> entries_;
  std::size_t used_ = 0;
};

enum class StateId : std::uint32_t {};

/// States of one width, each stored once, so that a search can compare them by id.
class StateTable {
 public:
  void clear() {
    table_.clear();
    cells_.clear();
    count_ = 0;
    words_ = 0;
  }

  StateId intern(const State& state) {
    width_ = state.width();
    const std::uint32_t number =
        table_.intern(hashOf(state.values()), count_, [&](std::uint32_t known) {
          return std::equal(state.values().begin(), state.values().end(),
                            values(StateId{known}).begin());
        });
    if (number == count_) {
      cells_.insert(cells_.end(), state.values().begin(), state.values().end());
      ++count_;
      for (const Integer& value : state.values()) {
        words_ += value.isSmall() || value.isNone() ? 1 : 4 + value.bits() / 64;
      }
    }
    return StateId{number};
  }

  /// Valid until the next `intern`.
  std::span<const Integer> values(StateId id) const {
    return {cells_.data() + static_cast<std::size_t>(id) * width_, width_};
  }
  void load(StateId id, State& state) const {
    state.values().assign(values(id).begin(), values(id).end());
  }
  /// Whether the states take more memory than so many configurations may.
  bool outgrows(std::size_t configurations) const {
    constexpr std::size_t wordsPerConfiguration = 16;
    constexpr std::size_t alwaysAllowed = std::size_t{1} << 20;
    return words_ > std::max(alwaysAllowed, configurations * wordsPerConfiguration);
  }

 private:
  InternTable table_;
  std::vector<Integer> cells_;
  std::size_t width_ = 0;
  std::size_t words_ = 0;
  std::uint32_t count_ = 0;
};

}  // namespace impcheck
