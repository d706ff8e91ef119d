#pragma once

#include <functional>

#include "results/marks.hpp"
#include "testing/search/options.hpp"

namespace impcheck {

/// Makes a mark in a process of its own, so that no answer can cost more than itself.
/// Work that outlasts the timeout of `options` by far, needs more than `megabytes` of new memory,
/// crashes or is interrupted gives a mark for review that says so.
Mark markApart(const std::function<Mark()>& work, const CheckOptions& options,
               std::uint64_t megabytes);

}  // namespace impcheck
