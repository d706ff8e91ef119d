#pragma once

#include <string>

#include "results/phrase.hpp"

namespace impcheck {

/// The procedures at the top of a program stay there in all of its configurations. Where room is
/// short they are written once, and `D` stands for them, as on a slide.
class DeclarationsApart {
 public:
  explicit DeclarationsApart(const Phrase& start);

  /// What `D` stands for; empty if the program starts otherwise.
  const std::string& declarations() const { return declarations_; }
  /// The text of a later program, as `D in c`.
  std::string textOf(const Phrase& program) const;

 private:
  std::string declarations_;
};

}  // namespace impcheck
