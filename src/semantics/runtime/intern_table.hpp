#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace impcheck {

inline std::uint64_t mixHash(std::uint64_t seed, std::uint64_t value) {
  const std::uint64_t product = (seed ^ value) * 0x9E3779B97F4A7C15ULL;
  return product ^ (product >> 29);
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

}  // namespace impcheck
