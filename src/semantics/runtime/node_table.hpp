#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "language/terms/term.hpp"
#include "semantics/runtime/intern_table.hpp"

namespace impcheck {

/// Adds nodes to an arena, each only once, so that equal terms made through it have equal ids.
class NodeTable {
 public:
  explicit NodeTable(Terms& terms) : terms_(terms) {}

  void clear() { table_.clear(); }

  /// A numeral must come from `number`, unless it is small.
  TermId make(const Node& node) {
    const auto words = std::bit_cast<std::array<std::uint64_t, 2>>(node);
    const TermId known = find(mixHash(mixHash(1, words[0]), words[1]),
                              [&](const Node& other) { return other == node; });
    return known == noTerm ? terms_.add(node) : known;
  }

  TermId number(const Integer& value) {
    if (value.isSmall()) {
      const Terms::Mark mark = terms_.mark();
      const Node node = terms_[terms_.number(value)];
      terms_.release(mark);
      return make(node);
    }
    const TermId known = find(mixHash(1, value.hash()), [&](const Node& other) {
      return other.kind() == Kind::Num && terms_.valueOf(other) == value;
    });
    return known == noTerm ? terms_.number(value) : known;
  }

 private:
  /// `noTerm` if there is no such node, and then it must be the next that is added.
  template <class IsSame>
  TermId find(std::uint64_t hash, IsSame isSame) {
    const auto fresh = static_cast<std::uint32_t>(terms_.size());
    const std::uint32_t id = table_.intern(
        hash, fresh, [&](std::uint32_t known) { return isSame(terms_[TermId{known}]); });
    return id == fresh ? noTerm : TermId{id};
  }

  Terms& terms_;
  InternTable table_;
};

}  // namespace impcheck
