#include "report/text/declarations_apart.hpp"

namespace impcheck {

DeclarationsApart::DeclarationsApart(const Phrase& start) {
  if (!start.isTerm()) return;
  Terms terms;
  Node top = terms[start.copyInto(terms)];
  if (top.kind() != Kind::Procedures) return;
  top.setChild(1, terms.skip());
  const TermId alone = terms.add(top);
  declarations_ = print(terms, alone);
  declarations_.erase(declarations_.rfind(" in "));
}

std::string DeclarationsApart::textOf(const Phrase& program) const {
  std::string text = program.text();
  if (!declarations_.empty() && text.starts_with(declarations_ + " in "))
    text.replace(0, declarations_.size(), "D");
  return text;
}

}  // namespace impcheck
