#pragma once

#include <string>
#include <string_view>

#include "results/marks.hpp"

/// How marks are worded for people, on a terminal or on a page.
namespace impcheck {

std::string_view signOf(Standing standing);
/// `1 of 2`. An answer for review has no score yet, which is not the same as 0: `? of 2`.
std::string scoreText(const Mark& mark, Points points);
/// A reason or mistake, which says so if it is one for review.
std::string reasonText(Standing standing, const std::string& reason);
/// The answer unless it is correct, the feedback and the warnings.
NamedValues detailRows(const Mark& mark);

}  // namespace impcheck
