#include "driver/commands/typed_input.hpp"

#include <fmt/format.h>

#include <string_view>

#include "base/unicode.hpp"
#include "language/messages/limits.hpp"

namespace impcheck {

std::optional<char> TypedInput::peek() {
  if (position_ == buffer_.size() && !hasEnded_) {
    buffer_ = source_.moreInput(interrupt_);
    position_ = 0;
    hasEnded_ = buffer_.empty();
  }
  return hasEnded_ ? std::nullopt : std::optional(buffer_[position_]);
}

void TypedInput::fail(const std::string& message) const {
  throw InputError(fmt::format("line {} of standard input: {}", line_, message));
}

std::optional<Integer> TypedInput::next() {
  constexpr std::size_t longestQuote = 40;
  constexpr std::string_view separators = " \t\r\n,";
  std::string word;
  for (; const std::optional<char> c = peek(); ++position_) {
    const bool separates = separators.find(*c) != std::string_view::npos;
    if (separates && !word.empty()) break;
    if (!separates) word += *c;
    line_ += *c == '\n' ? 1 : 0;
    if (word.size() > limits::digits + 1) break;
  }
  if (word.empty()) return {};
  const std::size_t sign = word[0] == '-' || word[0] == '+' ? 1 : 0;
  const std::string shown = quoted(shortened(printable(word), longestQuote));
  if (word.size() == sign || word.find_first_not_of("0123456789", sign) != std::string::npos)
    fail("the program reads a whole number, but the input has " + shown);
  if (word.size() - sign > limits::digits)
    fail(fmt::format("this number has more digits than the limit of {}", limits::digits));
  const Integer magnitude = Integer::parse(std::string_view(word).substr(sign)).value();
  if (word[0] != '-') return magnitude;
  if (naturals_ && !magnitude.isZero()) fail("under `numbers nat`, the input cannot have " + shown);
  return -magnitude;
}

}  // namespace impcheck
