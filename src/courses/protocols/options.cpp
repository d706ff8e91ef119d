#include "courses/protocols/options.hpp"

#include <algorithm>
#include <array>

#include "language/messages/diagnostic.hpp"
#include "language/messages/suggestion.hpp"
#include "language/printing/printer.hpp"

namespace impcheck {
namespace {

/// No state can be sent, and nothing observed, without these.
bool isEssential(Kind kind) {
  return kind == Kind::Var || kind == Kind::Assign || kind == Kind::Seq;
}

void omit(Omissions& omissions, std::string_view word) {
  const std::array<std::pair<std::string_view, bool*>, 3> features{
      {{"big-numbers", &omissions.bigNumbers},
       {"long-names", &omissions.longNames},
       {"capitals", &omissions.capitals}}};
  std::vector<std::string_view> known;
  for (const auto& [name, omitted] : features) {
    known.push_back(name);
    if (word != name) continue;
    *omitted = true;
    return;
  }
  const std::size_t before = omissions.constructs.size();
  for (const Construct& construct : sentConstructs()) {
    if (!isEssential(construct.kind)) known.push_back(construct.name);
    const bool symbol = construct.kind != Kind::Neg && word == spellingOf(construct.kind);
    if (word != construct.name && !symbol) continue;
    if (isEssential(construct.kind)) {
      throw InputError("--without cannot leave out " + quoted(word) + ": every test needs it");
    }
    omissions.constructs.push_back(construct.kind);
    // A word such as `throw` or `call` starts several constructs, but `if` is just the core's.
    if (construct.extension == nullptr) return;
  }
  if (omissions.constructs.size() > before) return;
  throw InputError(unknownWord("--without value", word, known));
}

}  // namespace

void Omissions::add(std::string_view list) {
  for (std::size_t start = 0; start < list.size();) {
    const std::size_t end = std::min(list.find_first_of(", ", start), list.size());
    if (end > start) omit(*this, list.substr(start, end - start));
    start = end + 1;
  }
}

bool Omissions::has(Kind kind) const {
  return std::find(constructs.begin(), constructs.end(), kind) != constructs.end();
}

}  // namespace impcheck
