#pragma once

#include <atomic>
#include <cstddef>
#include <optional>
#include <string>

#include "base/integer.hpp"
#include "driver/requests/progress.hpp"

namespace impcheck {

/// The numbers on standard input, with spaces, line breaks or commas between them. It waits for no
/// more than the next one, so that a program can answer someone who is typing.
class TypedInput {
 public:
  TypedInput(Progress& source, bool naturals, const std::atomic<bool>* interrupt)
      : source_(source), naturals_(naturals), interrupt_(interrupt) {}

  /// Nothing at the end. Throws `InputError` if the next word is no number.
  std::optional<Integer> next();

 private:
  std::optional<char> peek();
  [[noreturn]] void fail(const std::string& message) const;

  Progress& source_;
  bool naturals_;
  const std::atomic<bool>* interrupt_;
  std::string buffer_;
  std::size_t position_ = 0;
  std::size_t line_ = 1;
  bool hasEnded_ = false;
};

}  // namespace impcheck
