#include "report/text/marks_words.hpp"

#include "base/unicode.hpp"

namespace impcheck {

std::string_view signOf(Standing standing) {
  if (standing == Standing::Correct) return "✓";
  if (standing == Standing::Tested) return "~";
  if (standing == Standing::Missing) return "-";
  return standing == Standing::Review ? "?" : "✗";
}

std::string scoreText(const Mark& mark, Points points) {
  return (mark.standing == Standing::Review ? "?" : pointsText(mark.score)) + " of " +
         pointsText(points);
}

std::string reasonText(Standing standing, const std::string& reason) {
  return printable(standing == Standing::Review ? "for the teacher to review: " + reason : reason);
}

NamedValues detailRows(const Mark& mark) {
  constexpr std::size_t longestAnswer = 2000;
  NamedValues rows;
  const std::size_t start = mark.answer.find_first_not_of('\n');
  if (mark.standing != Standing::Correct && start != std::string::npos) {
    rows.emplace_back("answer", shortened(mark.answer.substr(start), longestAnswer));
  }
  rows.insert(rows.end(), mark.feedback.begin(), mark.feedback.end());
  for (const std::string& warning : mark.warnings) rows.emplace_back("warning", warning);
  return rows;
}

}  // namespace impcheck
