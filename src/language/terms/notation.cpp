#include "language/terms/notation.hpp"

#include <algorithm>

namespace impcheck {
namespace {

TextRole roleOf(char c) {
  if (c == ' ' || c == '\n') return TextRole::Space;
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') ? TextRole::Keyword : TextRole::Sign;
}

/// A row's notation, with numbers in the place of the names of its holes.
std::string numbered(const Construct& row) {
  std::string text(row.notation);
  std::size_t at = 0;
  for (std::size_t i = 0; i < row.holes().size(); ++i) {
    at = text.find('$', at) + 1;
    text.replace(at, row.holes()[i].name.size(), std::to_string(i + 1));
  }
  return text;
}

}  // namespace

Notation::Notation(std::string text) : text_(std::move(text)) {
  for (std::size_t i = 0; i < text_.size(); ++i) {
    const char c = text_[i];
    if (c == '$' && text_[i + 1] >= '1' && text_[i + 1] <= '9') {
      items_.push_back({.hole = static_cast<std::size_t>(text_[++i] - '1')});
    } else if (!items_.empty() && !items_.back().isHole() && items_.back().role == roleOf(c)) {
      items_.back().text += c;
    } else {
      items_.push_back({{c}, roleOf(c)});
    }
  }
}

bool Notation::endsInHole() const {
  const auto last = std::find_if(items_.rbegin(), items_.rend(),
                                 [](const Item& item) { return item.role != TextRole::Space; });
  return last != items_.rend() && last->isHole();
}

std::string Notation::filled(const std::vector<std::string>& parts) const {
  std::string text;
  for (const Item& item : items_) text += item.isHole() ? parts.at(item.hole) : item.text;
  return text;
}

const Notation& notationOf(Kind kind) {
  static const ByKind<Notation> notations = [] {
    ByKind<Notation> all;
    for (const Construct& row : signature()) all[row.kind] = Notation(numbered(row));
    return all;
  }();
  return notations[kind];
}

}  // namespace impcheck
