#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace impcheck {

/// A piece of LaTeX source that is not plain text.
struct Markup {
  enum class Role : std::uint8_t {
    Space,    ///< such as `$` or `\quad`
    Wrapper,  ///< such as `\mathbf{`, which stands for what it holds
    Sign,     ///< such as `\leq`
  };

  Role role = Role::Space;
  std::size_t length = 0;
  /// What it looks like when it is typeset: a sign, a word or some spaces.
  std::string_view look;
  /// Whether plain text could have it too, as it may have `~` and `&`.
  bool mayBePlain = false;
};

/// The markup that `text` starts with, if any. Requires text that is not empty.
std::optional<Markup> markupAt(std::string_view text);

/// The length of a `\_` or a subscript such as `_{12}` at the start of `text`; 0 if there is none.
std::size_t markedSubscriptLength(std::string_view text);

}  // namespace impcheck
