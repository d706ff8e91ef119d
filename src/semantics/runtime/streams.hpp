#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "base/integer.hpp"

namespace impcheck {

/// The input that a run has left, the output that it has made, and values for its `havoc`s. Without
/// any it is a null pointer, and copies share all until one of them changes.
class Streams {
 public:
  /// A number or a text.
  using Item = std::variant<Integer, std::string>;

  Streams() = default;
  explicit Streams(std::vector<Integer> input, std::vector<Integer> choices = {});

  bool isUnused() const { return shared_ == nullptr; }
  std::span<const Integer> unread() const {
    return shared_ ? std::span(shared_->input).subspan(shared_->read) : std::span<const Integer>();
  }
  std::span<const Item> output() const {
    return shared_ ? std::span(shared_->output) : std::span<const Item>();
  }
  /// Values that a `havoc` tries besides the usual sample, or takes in turn if the budget says
  /// `replaysChoices`. They are no part of an outcome, so `==` passes over them.
  std::span<const Integer> choices() const {
    return shared_ ? std::span(shared_->choices).subspan(shared_->chosen)
                   : std::span<const Integer>();
  }

  /// Takes the next number, if there is one.
  std::optional<Integer> read() {
    if (unread().empty()) return {};
    Contents& contents = own();
    return contents.input[contents.read++];
  }
  void print(Item item) { own().output.push_back(std::move(item)); }
  /// Keeps only the first `items` of the output.
  void cutOutput(std::size_t items) { own().output.resize(items); }
  void takeChoice() { ++own().chosen; }

  /// What a text prints. One that spells a number is that number, since they look the same.
  static Item itemOf(std::string text);
  static std::string textOf(const Item& item);

  friend bool operator==(const Streams& a, const Streams& b) {
    return a.shared_ == b.shared_ || a.hasSameContents(b);
  }

 private:
  struct Contents {
    std::vector<Integer> input;
    std::size_t read = 0;
    std::vector<Item> output;
    std::vector<Integer> choices;
    std::size_t chosen = 0;
  };

  Contents& own();
  bool hasSameContents(const Streams& other) const;

  std::shared_ptr<Contents> shared_;
};

}  // namespace impcheck
