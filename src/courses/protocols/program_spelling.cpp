#include "courses/protocols/program_spelling.hpp"

#include <fmt/core.h>

#include <vector>

#include "language/messages/diagnostic.hpp"
#include "language/messages/suggestion.hpp"

namespace impcheck {
namespace {

struct NamedStyle {
  std::string_view name;
  std::vector<std::string_view> changes;
};

std::vector<NamedStyle> namedStyles() {
  return {
      {"c",
       {"assign=$1 = $2;", "seq=$1 $2", "skip={}", "if=if ($1) { $2 } else { $3 }",
        "while=while ($1) { $2 }", "block={ $1 }", "eq===", "and=&&", "or=||", "not=!",
        "local={ int $1 = $2; $3 }", "do-while=do { $1 } while ($2);", "break=break;",
        "continue=continue;", "print=print($1);", "read=read($1);", "assign-cell=$1[$2] = $3;"}},
      {"pascal", {"block=begin $1 end", "ne=<>", "div=div", "mod=mod"}},
      {"braces", {"if=if $1 then { $2 } else { $3 }", "while=while $1 do { $2 }", "block=$1"}},
      {"fi-od", {"if=if $1 then $2 else $3 fi", "while=while $1 do $2 od", "block=$1"}},
      {"end", {"if=if $1 then $2 else $3 end", "while=while $1 do $2 end", "block=$1"}},
  };
}

/// A template has each of its `needed` first parts, and none beyond `allowed`.
void checkHoles(std::string_view name, const std::string& pattern, std::size_t needed,
                std::size_t allowed, const std::string& example) {
  for (std::size_t part = 1; part <= 9; ++part) {
    const bool present = pattern.find(fmt::format("${}", part)) != std::string::npos;
    if (present ? part <= allowed : part > needed) continue;
    throw InputError(fmt::format("--spell {}: {} {} ${}; write it like {}", name, quoted(pattern),
                                 present ? "cannot have" : "lacks", part, quoted(example)));
  }
}

}  // namespace

std::vector<Construct> sentConstructs() {
  std::vector<Construct> sent;
  for (const Construct& row : signature()) {
    const bool known = row.extension != &Extensions::functions &&
                       row.extension != &Extensions::choice && row.extension != &Extensions::par;
    if (known && row.isGenerated && row.allowed == Allowed::InPrograms && row.kind != Kind::Num)
      sent.push_back(row);
  }
  return sent;
}

void ProgramSpelling::change(std::string_view value) {
  if (const std::size_t equals = value.find('='); equals != std::string_view::npos) {
    return changePart(value.substr(0, equals), value.substr(equals + 1));
  }
  if (value == "bracketed") {
    for (const Construct& row : sentConstructs()) {
      Notation& notation = spelling_.notations[row.kind];
      if (row.sort != Sort::Com && row.arity > 0 && notation.endsInHole())
        notation = Notation(spelling_.group.filled({notation.text()}));
    }
    return;
  }
  std::vector<std::string_view> known{"bracketed"};
  for (const NamedStyle& style : namedStyles()) {
    known.push_back(style.name);
    if (style.name != value) continue;
    for (const std::string_view each : style.changes) change(each);
    return;
  }
  throw InputError(unknownWord("--spell style", value, known));
}

void ProgramSpelling::changePart(std::string_view name, std::string_view text) {
  std::string pattern(text);
  for (std::size_t place = 0; (place = pattern.find("\\n", place)) != std::string::npos;) {
    pattern.replace(place, 2, "\n");
  }
  std::vector<std::string_view> known;
  for (const Construct& row : sentConstructs()) {
    known.push_back(row.name);
    if (row.name != name) continue;
    Notation& notation = spelling_.notations[row.kind] = Notation(pattern);
    if (pattern.find('$') == std::string::npos) spelling_.setWord(row.kind, pattern);
    const std::size_t parts = row.holes().size();
    return checkHoles(name, notation.text(), parts, parts, notationOf(row.kind).text());
  }
  // The members of lists have notations of their own.
  for (const auto& [member, example] :
       {std::pair("arm", "$1 -> $2"), std::pair("invocation", "$1($2)"),
        std::pair("procedure", "proc $1($2) is $3")}) {
    known.emplace_back(member);
    if (member != name) continue;
    const std::size_t parts = name == "procedure" ? 3 : 2;
    checkHoles(name, pattern, parts, parts, example);
    if (name == "arm") spelling_.arm = Notation(pattern);
    if (name != "arm")
      (parts == 3 ? spelling_.procedure : spelling_.invocation) = Notation(pattern);
    return;
  }
  const std::array<std::pair<std::string_view, Notation*>, 3> others{
      {{"block", &spelling_.block}, {"group", &spelling_.group}, {"program", &program_}}};
  for (const auto& [other, target] : others) {
    known.push_back(other);
    if (other != name) continue;
    const bool whole = target == &program_;
    checkHoles(name, pattern, 1, whole ? 2 : 1, whole ? "var $2; $1" : "($1)");
    *target = Notation(std::move(pattern));
    return;
  }
  throw InputError(unknownWord("--spell part", name, known));
}

void ProgramSpelling::checkUnambiguous(const Extensions& with) const {
  if (spelling_.group.endsInHole()) throw InputError("--spell group: it needs a closing bracket");
  for (const Construct& row : sentConstructs()) {
    const Notation& notation = spelling_.notations[row.kind];
    const bool hasBody = hasPart(row.kind, Sort::Com) && row.kind != Kind::Seq;
    const bool isSent = row.extension == nullptr || with.*row.extension;
    if (isSent && hasBody && spelling_.block.endsInHole() && notation.endsInHole()) {
      throw InputError(
          fmt::format("--spell: nothing would show where the body of {} ends; close it, or give "
                      "`block` brackets",
                      quoted(notation.text())));
    }
  }
}

std::string ProgramSpelling::spell(const Terms& terms, TermId command,
                                   const std::string& variables) const {
  return program_.filled({print(terms, command, spelling_), variables});
}

}  // namespace impcheck
