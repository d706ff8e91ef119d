#include "language/formatting/formatting.hpp"

#include <algorithm>

#include "language/claims/claim_file.hpp"
#include "language/formatting/claim_layout.hpp"
#include "language/formatting/term_layout.hpp"
#include "language/tokens/soft_keywords.hpp"

namespace impcheck {
namespace {

/// What a text says, in a form that two spellings of it share.
std::vector<std::string> contentOf(const Source& source, const FileTranscript& file) {
  std::vector<std::string> content{std::to_string(commentsIn(source.text()).size())};
  for (const Transcript& item : file.items) {
    for (const Passage& passage : item.passages) content.push_back(item.textOf(passage));
  }
  return content;
}

bool readsAs(const std::string& name, const std::string& text,
             const std::vector<std::string>& content) {
  try {
    const Source source(name, text);
    Diagnostics ignored;
    return contentOf(source, transcribe(source, ignored)) == content;
  } catch (const InputError&) {
    return false;
  }
}

/// Whether a file that holds only this expression would be taken for a command or for claims.
bool needsMarkOfReading(const std::string& expression) {
  return isWholeCommand(expression) || startsLikeClaimFile(Source("", expression));
}

void layOutProgram(const Transcript& program, LineWriter& out) {
  const Passage& whole = program.passages.front();
  const bool command = program.terms.sortOf(whole.term) == Sort::Com;
  if (command || !needsMarkOfReading(program.textOf(whole)))
    return layOut(program, whole.term, 0, out);
  out.startLine(0, program.placeOf(whole.term).begin);
  out.append("!" + program.textOf(whole));
}

std::string layOutFile(const Source& source, const FileTranscript& file, bool keepsDashes) {
  const std::vector<Token> tokens = tokenize(source.text());
  LineWriter out(source.text(), tokens, keepsDashes);
  auto first = tokens.begin();
  for (const Transcript& item : file.items) {
    if (file.hasClaims) {
      const auto end = std::find_if(first, tokens.end(),
                                    [&](const Token& token) { return token.offset >= item.end; });
      layOutItem(source, {first, end}, item, out);
      first = end;
    } else {
      layOutProgram(item, out);
    }
  }
  return out.finish();
}

}  // namespace

std::string canonicalText(const Source& source, Diagnostics& warnings, bool greedyBodies) {
  const FileTranscript file = transcribe(source, warnings, {.greedyBodies = greedyBodies});
  const std::vector<std::string> content = contentOf(source, file);
  // In its new place, a `--` may be read as two minus signs.
  for (const bool keepsDashes : {true, false}) {
    std::string text = layOutFile(source, file, keepsDashes);
    if (readsAs(source.name(), text, content)) return text;
  }
  throw InputError(Diagnostic{.message = "this file is left as it is: its canonical form would "
                                         "be read in another way, or be past a limit",
                              .file = source.name()});
}

}  // namespace impcheck
