#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "base/integer.hpp"

namespace impcheck {

/// The input that a run has left, and the output that it has made. Without either it is a null
/// pointer, and copies share both until one of them changes.
class Streams {
 public:
  /// A number or a text.
  using Item = std::variant<Integer, std::string>;

  Streams() = default;
  explicit Streams(std::vector<Integer> input) { own().input = std::move(input); }

  bool isUnused() const { return shared_ == nullptr; }
  std::span<const Integer> unread() const {
    return shared_ ? std::span(shared_->input).subspan(shared_->read) : std::span<const Integer>();
  }
  std::span<const Item> output() const {
    return shared_ ? std::span(shared_->output) : std::span<const Item>();
  }

  /// Takes the next number, if there is one.
  std::optional<Integer> read() {
    if (unread().empty()) return {};
    Contents& contents = own();
    return contents.input[contents.read++];
  }
  void print(Item item) { own().output.push_back(std::move(item)); }

  friend bool operator==(const Streams& a, const Streams& b) {
    return a.shared_ == b.shared_ || a.hasSameContents(b);
  }

 private:
  struct Contents {
    std::vector<Integer> input;
    std::size_t read = 0;
    std::vector<Item> output;
  };

  Contents& own();
  bool hasSameContents(const Streams& other) const;

  std::shared_ptr<Contents> shared_;
};

}  // namespace impcheck
