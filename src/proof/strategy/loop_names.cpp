#include "proof/strategy/loop_names.hpp"

#include <fmt/format.h>

#include "base/unicode.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck::prove {
namespace {

std::string placeInWords(const Terms& terms, TermId place) {
  constexpr std::size_t longest = 50;
  const Node& node = terms[place];
  std::string head =
      node.kind() == Kind::Declaration ? "proc " + terms.name(node.var()) : headOf(terms, place);
  // A loop that has no one test is named by what comes before its first command.
  if (isLoop(node.kind()) && !hasPart(node.kind(), Sort::Bexp))
    head.resize(std::min({head.size(), head.find(" do "), head.find(" -> ")}));
  return "`" + shortened(head, longest) + "`";
}

}  // namespace

LoopNames::LoopNames(const Terms& terms, const Statement& encoded, const Statement& written)
    : terms_(terms) {
  for (const bool left : {true, false}) {
    // A statement about one program may be proved by comparing the program with itself.
    const auto sideOf = [&](const Statement& each) {
      return left || each.right == noTerm ? each.left : each.right;
    };
    const std::vector<TermId> loops = loopsOf(terms, sideOf(encoded));
    const std::vector<TermId> originals = loopsOf(terms, sideOf(written));
    std::vector<std::string> heads;
    std::map<std::string, std::size_t> counts;
    for (const TermId loop : originals) ++counts[heads.emplace_back(placeInWords(terms, loop))];
    // A named program that is used twice has the same loops both times.
    std::map<TermId, std::vector<std::size_t>> ranks;
    std::map<std::string, std::size_t> seen;
    for (std::size_t i = 0; i < loops.size(); ++i) ranks[loops[i]].push_back(++seen[heads.at(i)]);
    for (std::size_t i = 0; i < loops.size(); ++i) {
      const std::vector<std::size_t>& own = ranks[loops[i]];
      const std::size_t count = counts[heads[i]];
      if (loops_.contains({left, loops[i]})) continue;
      loops_[{left, loops[i]}] =
          own.size() == count ? heads[i]
                              : fmt::format("{} ({} of {})", heads[i], fmt::join(own, ", "), count);
    }
  }
}

std::string LoopNames::of(TermId place, bool leftSide) const {
  if (place == noTerm) return "";
  const auto loop = loops_.find({leftSide, place});
  return loop != loops_.end() ? loop->second : placeInWords(terms_, place);
}

}  // namespace impcheck::prove
